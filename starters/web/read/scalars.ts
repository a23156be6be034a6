/** Readers of single values: `as` ones check what JSON gave, and `parse` ones convert text. */
import { complain, type Issue, type Reader } from './issues.js';

export function asIs(value: unknown): unknown {
  return value;
}

export function asString(value: unknown, issues: Issue[]): unknown {
  return typeof value === 'string' ? value : complain(issues, 'must be a string');
}

export function asNumber(value: unknown, issues: Issue[]): unknown {
  return Number.isFinite(value) ? value : complain(issues, 'must be a number');
}

export function asInteger(value: unknown, issues: Issue[]): unknown {
  if (Number.isSafeInteger(value)) return value;
  return complain(issues, Number.isInteger(value) ? 'has too many digits' : 'must be a whole number');
}

export function asBoolean(value: unknown, issues: Issue[]): unknown {
  return typeof value === 'boolean' ? value : complain(issues, 'must be true or false');
}

export function asFile(value: unknown, issues: Issue[]): unknown {
  return value instanceof Blob ? value : complain(issues, 'must be a file');
}

/** A larger number has lost digits already, so it must come as a string. */
export function asBigInt(value: unknown, issues: Issue[]): unknown {
  const fits = typeof value === 'string' ? /^[+-]?\d{1,1000}$/.test(value) : Number.isSafeInteger(value);
  return fits ? BigInt(value as string) : complain(issues, 'must be a whole number');
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+ -]\d\d:\d\d)?)?$/i;

/** With no zone it is UTC. A space before the zone is a `+` that a query did not encode. */
export function asDate(value: unknown, issues: Issue[]): unknown {
  const [, day, time = '00:00', zone = 'Z'] = (typeof value === 'string' && ISO_DATE.exec(value)) || [];
  const date = new Date(`${day}T${time}${zone.replace(' ', '+').toUpperCase()}`);
  // `Date` would roll 30 February over into March.
  const isReal = day && !Number.isNaN(date.getTime()) && new Date(day).toJSON()?.startsWith(day);
  return isReal ? date : complain(issues, 'must be an ISO 8601 date, such as 2030-01-31T12:00:00Z');
}

export function asOneOf(values: readonly unknown[]): Reader {
  return (value, issues) => (values.includes(value) ? value : complainOfChoice(issues, values));
}

export function complainOfChoice(issues: Issue[], values: readonly unknown[]): undefined {
  return complain(issues, `must be ${values.length > 1 ? 'one of ' : ''}${values.map(String).join(', ')}`);
}

function decimal(text: unknown): number | undefined {
  const isDecimal = typeof text === 'string' && /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text);
  return isDecimal ? Number(text) : undefined;
}

/** An identifier that would be rounded to another one is refused. */
export function parseNumber(text: unknown, issues: Issue[]): unknown {
  const value = decimal(text);
  const isRounded = Math.abs(value!) > Number.MAX_SAFE_INTEGER && /^[+-]?\d+$/.test(text as string);
  return isRounded ? complain(issues, 'has too many digits') : asNumber(value, issues);
}

export function parseInteger(text: unknown, issues: Issue[]): unknown {
  return asInteger(decimal(text), issues);
}

export function parseBoolean(text: unknown, issues: Issue[]): unknown {
  if (/^(?:true|on|yes|1)$/i.test(String(text))) return true;
  return /^(?:false|off|no|0)$/i.test(String(text)) ? false : complain(issues, 'must be true or false');
}

export function parseOneOf(values: readonly unknown[]): Reader {
  const byText = new Map<unknown, unknown>(values.map((value) => [String(value), value]));
  return (text, issues) => (byText.has(text) ? byText.get(text) : complainOfChoice(issues, values));
}
