import { ExpressionError, type Value } from './tokens.js';

type Numeric = bigint | number;

function isNumeric(value: Value): value is Numeric {
  return typeof value === 'bigint' || typeof value === 'number';
}

export function kindOf(value: Value): string {
  if (value === null) return 'null';
  return isNumeric(value) ? 'a number' : `a ${typeof value}`;
}

/** An operand of `and`, `or`, `not` or `?`. As in Spring, a string that spells a boolean is one. */
export function toBoolean(value: Value, position: number): boolean {
  if (typeof value === 'boolean') return value;
  const text = typeof value === 'string' ? value.trim().toLowerCase() : '';
  if (['true', 'on', 'yes', '1'].includes(text)) return true;
  if (['false', 'off', 'no', '0'].includes(text)) return false;
  throw new ExpressionError(position, `expected a boolean but found ${kindOf(value)}`);
}

export function compare(operator: string, left: Value, right: Value, position: number): boolean {
  const areNumbers = isNumeric(left) && isNumeric(right);
  const equal = typeof left !== typeof right && areNumbers ? Number(left) === Number(right) : left === right;
  if (operator === '==') return equal;
  if (operator === '!=') return !equal;
  if (!areNumbers && left !== null && right !== null && typeof left !== typeof right) {
    throw new ExpressionError(position, `cannot compare ${kindOf(left)} with ${kindOf(right)}`);
  }
  if (equal) return operator.endsWith('=');
  // Null comes before everything.
  const less = left === null || (right !== null && left < right);
  return operator.startsWith('<') === less;
}

export function calculate(operator: string, left: Value, right: Value, position: number): Value {
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) return `${left}${right}`;
  if (!isNumeric(left) || !isNumeric(right)) {
    throw new ExpressionError(position, `cannot calculate with ${kindOf(left)} and ${kindOf(right)}`);
  }
  if ((operator === '/' || operator === '%') && Number(right) === 0) {
    throw new ExpressionError(position, 'division by zero');
  }
  // The operators are the same for two bigints and for two numbers, which no one type can say.
  const areWhole = typeof left === 'bigint' && typeof right === 'bigint';
  const [a, b] = (areWhole ? [left, right] : [Number(left), Number(right)]) as [number, number];
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  return operator === '/' ? a / b : a % b;
}

/** A method of strings. Its parameters after the first are its arguments. */
export type StringMethod = (text: string, argument: string) => Value;

export const STRING_METHODS: ReadonlyMap<string, StringMethod> = new Map(
  Object.entries<StringMethod>({
    contains: (text, part) => text.includes(part),
    endsWith: (text, part) => text.endsWith(part),
    equals: (text, other) => text === other,
    equalsIgnoreCase: (text, other) => text.toLowerCase() === other.toLowerCase(),
    isBlank: (text) => text.trim() === '',
    isEmpty: (text) => text === '',
    length: (text) => BigInt(text.length),
    startsWith: (text, part) => text.startsWith(part),
    toLowerCase: (text) => text.toLowerCase(),
    toUpperCase: (text) => text.toUpperCase(),
    trim: (text) => text.trim(),
  }),
);
