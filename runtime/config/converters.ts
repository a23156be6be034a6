/** From text to each scalar type. An application ships only the converters that its types call for. */

export interface Converter {
  /** Completes "is not ...". */
  readonly expected: string;
  /** Whether blank text is a value. For other types it counts as not set. */
  readonly takesBlank?: boolean;
  /** Undefined when the text does not convert. */
  parse(text: string): unknown;
}

export const asText: Converter = { expected: 'text', takesBlank: true, parse: (text) => text };

export const asBoolean: Converter = {
  expected: 'a boolean (true, false, on, off, yes, no, 1 or 0)',
  parse(text) {
    const word = text.trim().toLowerCase();
    if (['true', 'on', 'yes', '1'].includes(word)) return true;
    return ['false', 'off', 'no', '0'].includes(word) ? false : undefined;
  },
};

export const asBigInt: Converter = { expected: 'an integer', parse: parseInteger };

export const asNumber: Converter = {
  expected: 'a number',
  parse(text) {
    // Most numbers are written as JavaScript would print them, and need no parser to be compiled.
    const number = Number(text);
    return String(number) === text && Math.abs(number) <= Number.MAX_SAFE_INTEGER
      ? number
      : parseNumber(text);
  },
};

function parseNumber(text: string): number | undefined {
  const integer = parseInteger(text);
  if (integer !== undefined) return exactNumber(integer);
  const isDecimal = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text.trim());
  return isDecimal && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

function parseInteger(text: string): bigint | undefined {
  const [, sign, digits] = /^([-+]?)(\d+|(?:0x|#)[\da-f]+)$/i.exec(text.replace(/\s/g, '')) ?? [];
  return digits ? BigInt(digits.replace('#', '0x')) * (sign === '-' ? -1n : 1n) : undefined;
}

/** An integer that a number would round is refused. */
function exactNumber(integer: bigint): number | undefined {
  const number = Number(integer);
  return Number.isFinite(number) && BigInt(number) === integer ? number : undefined;
}

export const asDuration: Converter = {
  expected: 'a duration, such as 500ms, 30s, 1h30m or PT1H',
  parse(text) {
    const [, sign, body = ''] = /^([-+]?)(.*)$/.exec(text.trim().toLowerCase()) ?? [];
    const parts = durationParts(body);
    if (!parts) return undefined;
    const nanoseconds = { ns: 1, us: 1e3, ms: 1e6, s: 1e9, m: 6e10, h: 36e11, d: 864e11 };
    let total = 0;
    for (const [, amount, unit] of parts.matchAll(/([-+]?[\d.]+)([a-z]+)/g)) {
      // Whole nanoseconds, so that 1.1s is exactly 1100.
      total += Math.round(Number(amount) * nanoseconds[unit as keyof typeof nanoseconds]);
    }
    return Number.isFinite(total) ? (sign === '-' ? 0 - total : total) / 1e6 : undefined;
  },
};

/** Any accepted form as amounts with units, such as `1h30m`. */
function durationParts(text: string): string | undefined {
  if (/^\d+(\.\d+)?$/.test(text)) return `${text}ms`;
  if (/^(\d+(\.\d+)?(ns|us|ms|s|m|h|d))+$/.test(text)) return text;
  const isIso = /^p(?=.)([-+]?\d+d)?(t(?=.)([-+]?\d+h)?([-+]?\d+m)?([-+]?\d+([.,]\d*)?s)?)?$/.test(text);
  return isIso ? text.replace(/[pt]/g, '').replace(',', '.') : undefined;
}

export const asDataSize: Converter = {
  expected: 'a size, such as 512, 64KB or 10MB',
  parse(text) {
    const [, amount, unit = 'b'] =
      /^([-+]?\d+)([kmgt]?b)?$/.exec(text.replace(/\s/g, '').toLowerCase()) ?? [];
    return amount ? exactNumber(BigInt(amount) * 1024n ** BigInt('bkmgt'.indexOf(unit[0]!))) : undefined;
  },
};

export const asUrl: Converter = {
  expected: 'an absolute URL',
  parse: (text) => (URL.canParse(text) ? new URL(text) : undefined),
};

export const asDate: Converter = {
  expected: 'an ISO 8601 date, such as 2030-01-31 or 2030-01-31T12:00:00Z',
  parse(text) {
    const form = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[-+]\d\d:\d\d)?)?$/;
    // With no zone it is UTC, so that every machine reads the same instant.
    const [, day, time = '00:00', zone = 'Z'] = form.exec(text.trim().toUpperCase()) ?? [];
    const date = new Date(`${day}T${time}${zone}`);
    // `Date` itself would turn 30 February into a day in March.
    return day && !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day)
      ? date
      : undefined;
  },
};

/** An enum or a union of literals: each spelling with its value. Words ignore case and punctuation. */
export function asOneOf(choices: readonly (readonly [spelling: string, value: unknown])[]): Converter {
  const spellings = choices.map(([spelling]) => spelling);
  const loosen = (text: string): string => {
    if (!/[a-z]/i.test(text)) return text.trim();
    const word = text.toLowerCase().replace(/[^a-z\d\x80-\uffff]/g, '');
    return word === 'on' ? 'true' : word === 'off' ? 'false' : word;
  };
  return {
    expected: `one of ${spellings.join(', ')}`,
    takesBlank: spellings.includes(''),
    parse(text) {
      const exact = choices.find(([spelling]) => spelling === text);
      return (exact ?? choices.find(([spelling]) => loosen(spelling) === loosen(text)))?.[1];
    },
  };
}

/** A union of scalar types: the first that takes the text. */
export function asEither(...converters: Converter[]): Converter {
  return {
    expected: converters.map(({ expected }) => expected).join(', or '),
    takesBlank: converters.some(({ takesBlank }) => takesBlank),
    parse: (text) =>
      converters.reduce<unknown>((value, converter) => value ?? converter.parse(text), undefined),
  };
}

/** The milliseconds in text such as `500`, `30s`, `1h30m` or `PT1H`. Undefined when it is no `Duration`. */
export function parseDuration(text: string): number | undefined {
  return asDuration.parse(text) as number | undefined;
}
