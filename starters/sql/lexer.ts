/** Enough of PostgreSQL's lexical rules to tell code from strings, quoted names and comments. */

export interface Token {
  /** `parameter` is `#{name}`. `unclosed` is a quote, a comment or a parameter that runs to the end. */
  readonly kind: 'space' | 'comment' | 'quoted' | 'word' | 'parameter' | 'positional' | 'symbol' | 'unclosed';
  readonly text: string;
  readonly start: number;
  /** How many parentheses are open around it. */
  readonly depth: number;
}

const OPENING = /[eE]'|['"]|\/\*|#\{|\$(?:[A-Za-z_\x80-\uffff][\w\x80-\uffff]*)?\$/y;
const SIMPLE: readonly (readonly [Token['kind'], RegExp])[] = [
  ['space', /\s+/y],
  ['comment', /--[^\n\r]*/y],
  ['word', /[\w\x80-\uffff][\w$\x80-\uffff]*/y],
  ['positional', /\$\d+/y],
];

export function tokenize(sql: string): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (let start = 0; start < sql.length;) {
    const [kind, end] = scan(sql, start);
    const text = sql.slice(start, end);
    if (text === ')' && depth > 0) depth--;
    tokens.push({ kind, text, start, depth });
    if (text === '(') depth++;
    start = end;
  }
  return tokens;
}

export function isCode({ kind }: Token): boolean {
  return kind !== 'space' && kind !== 'comment';
}

export function isWord(token: Token | undefined, ...words: string[]): boolean {
  return token?.kind === 'word' && words.includes(token.text.toLowerCase());
}

/** The code of each statement, without its semicolon. */
export function statementsOf(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [[]];
  // The body of a function may be `begin atomic ...; ... end`, with `case ... end` inside it.
  let blocks = 0;
  for (const token of tokens.filter(isCode)) {
    const current = statements.at(-1)!;
    if (isWord(token, 'atomic') && isWord(current.at(-1), 'begin')) blocks++;
    else if (blocks > 0 && isWord(token, 'case')) blocks++;
    else if (blocks > 0 && isWord(token, 'end')) blocks--;
    if (token.text === ';' && token.depth === 0 && blocks === 0) statements.push([]);
    else current.push(token);
  }
  return statements.filter((statement) => statement.length > 0);
}

function scan(sql: string, start: number): [Token['kind'], number] {
  const opening = matchAt(OPENING, sql, start);
  if (opening) {
    const end = endOf(opening, sql, start + opening.length);
    if (end < 0) return ['unclosed', sql.length];
    return [opening === '/*' ? 'comment' : opening === '#{' ? 'parameter' : 'quoted', end];
  }
  for (const [kind, pattern] of SIMPLE) {
    const text = matchAt(pattern, sql, start);
    if (text) return [kind, start + text.length];
  }
  return ['symbol', start + 1];
}

/** The offset after what closes `opening`, or -1. A doubled quote reads as two strings, which comes to the same. */
function endOf(opening: string, sql: string, from: number): number {
  if (opening === '/*') return endOfComment(sql, from);
  if (/^e'/i.test(opening)) return endOfEscapedString(sql, from);
  const closing = opening === '#{' ? '}' : opening;
  const at = sql.indexOf(closing, from);
  return at < 0 ? at : at + closing.length;
}

/** Comments nest. */
function endOfComment(sql: string, from: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = from;
  for (let open = 1; open > 0;) {
    const mark = marks.exec(sql);
    if (!mark) return -1;
    open += mark[0] === '/*' ? 1 : -1;
  }
  return marks.lastIndex;
}

function endOfEscapedString(sql: string, from: number): number {
  for (let at = from; at < sql.length; at++) {
    if (sql[at] === '\\' || sql.startsWith("''", at)) at++;
    else if (sql[at] === "'") return at + 1;
  }
  return -1;
}

function matchAt(pattern: RegExp, sql: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(sql)?.[0];
}
