/** A whole number is a bigint: it divides without a remainder, and a long id compares exactly. */
export type Value = null | boolean | bigint | number | string;

export type Token =
  | { readonly kind: 'literal'; readonly value: Value; readonly position: number }
  /** An operator written as a word has the text of its symbol. */
  | { readonly kind: 'symbol' | 'word' | 'end'; readonly text: string; readonly position: number };

/** Its message never quotes the expression, where a placeholder may have put a secret. */
export class ExpressionError extends Error {
  constructor(position: number, cause: string) {
    super(`${cause} at character ${position + 1}`);
  }
}

const KEYWORDS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

const WORD_OPERATORS = new Map(
  Object.entries({
    or: '||',
    and: '&&',
    not: '!',
    eq: '==',
    ne: '!=',
    lt: '<',
    le: '<=',
    gt: '>',
    ge: '>=',
    div: '/',
    mod: '%',
  }),
);

const TOKEN = new RegExp(
  [
    /(?<space>\s+)/,
    /(?<whole>0x[\da-f]+|\d+(?!\d|\.\d|e[+-]?\d))l?/,
    /(?<real>\d+(?:\.\d+)?(?:e[+-]?\d+)?)/,
    /(?<quoted>'(?:[^']|'')*'|"(?:[^"]|"")*")/,
    /(?<word>[\p{L}_][\p{L}\d_]*)/u,
    /(?<symbol>\|\||&&|[=!<>]=|\?:|[!<>+\-*/%()?:.])/,
  ]
    .map((part) => part.source)
    .join('|'),
  'iuy',
);

/** The tokens from `start` to the end of the text. The last is always an `end`. */
export function tokenize(text: string, start: number): Token[] {
  const pattern = new RegExp(TOKEN);
  const tokens: Token[] = [];
  for (pattern.lastIndex = start; pattern.lastIndex < text.length;) {
    const position = pattern.lastIndex;
    const groups = pattern.exec(text)?.groups;
    if (!groups) {
      const isQuote = text[position] === "'" || text[position] === '"';
      throw new ExpressionError(position, isQuote ? 'a string is not closed' : 'unexpected character');
    }
    if (!groups.space) tokens.push(toToken(groups, position));
  }
  return [...tokens, { kind: 'end', text: '', position: text.length }];
}

function toToken(groups: Partial<Record<string, string>>, position: number): Token {
  const { whole, real, quoted, word, symbol } = groups;
  const literal = (value: Value): Token => ({ kind: 'literal', value, position });
  if (whole) return literal(BigInt(whole));
  if (real) return literal(Number(real));
  if (quoted) return literal(quoted.slice(1, -1).replaceAll(quoted[0]!.repeat(2), quoted[0]!));
  if (!word) return { kind: 'symbol', text: symbol!, position };

  const keyword = KEYWORDS.get(word.toLowerCase());
  if (keyword !== undefined) return literal(keyword);
  const operator = WORD_OPERATORS.get(word.toLowerCase());
  return { kind: operator ? 'symbol' : 'word', text: operator ?? word, position };
}
