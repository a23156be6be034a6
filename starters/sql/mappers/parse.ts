import type { Problem } from 'prewire/build';
import { isCode, isWord, statementsOf, tokenize, type Token } from '../lexer.js';

export interface ParsedSql {
  /** With `$1` for the first of `parameters`, and so on. */
  readonly text: string;
  /** Each once, in order of first use. */
  readonly parameters: readonly SqlParameter[];
  readonly returning: boolean;
  readonly problems: readonly Problem[];
}

export interface SqlParameter {
  /** As in `order.customer.id`. */
  readonly path: string;
  /** Somewhere it is all that stands in `in (...)`. */
  inList: boolean;
}

const NAME = '[\\p{ID_Start}$_][\\p{ID_Continue}$]*';
const PATH = new RegExp(`^${NAME}(?:\\.${NAME})*$`, 'u');

export function parseSql(sql: string): ParsedSql {
  const tokens = tokenize(sql);
  const code = tokens.filter(isCode);
  const parameters: SqlParameter[] = [];
  const numbers = new Map<Token, number>();
  code.forEach((token, at) => {
    if (token.kind !== 'parameter' || !PATH.test(pathOf(token))) return;
    let index = parameters.findIndex(({ path }) => path === pathOf(token));
    if (index < 0) index = parameters.push({ path: pathOf(token), inList: false }) - 1;
    parameters[index]!.inList ||=
      isWord(code[at - 2], 'in') && code[at - 1]!.text === '(' && code[at + 1]?.text === ')';
    numbers.set(token, index + 1);
  });
  const written = (token: Token, at: number): string => {
    if (!numbers.has(token)) return token.text;
    // A name may hold `$`, so `limit#{n}` needs a space.
    const apart = (neighbour?: Token): string => (neighbour?.kind === 'word' ? ' ' : '');
    return `${apart(tokens[at - 1])}$${numbers.get(token)}${apart(tokens[at + 1])}`;
  };
  return {
    text: tokens.map(written).join('').trim(),
    parameters,
    returning: code.some((token) => token.depth === 0 && isWord(token, 'returning')),
    problems: [...countProblems(tokens), ...code.flatMap((token, at) => tokenProblems(token, code[at + 1]))],
  };
}

function pathOf(token: Token): string {
  return token.text.slice(2, -1).trim();
}

function countProblems(tokens: readonly Token[]): Problem[] {
  const count = statementsOf(tokens).length;
  if (count === 0) return [invalid('the statement is empty')];
  if (count === 1) return [];
  return [
    invalid(`the SQL has ${count} statements`, 'give each a method, and call them from a @Transactional one'),
  ];
}

function tokenProblems({ kind, text }: Token, next: Token | undefined): Problem[] {
  if (kind === 'unclosed') return [invalid(`this is never closed: ${text.split('\n')[0]!.slice(0, 40)}`)];
  if (kind === 'positional')
    return [invalid(`${text} is not a mapper's way to name a value`, 'write #{name}')];
  if (kind === 'parameter' && !PATH.test(text.slice(2, -1).trim()))
    return [invalid(`${text} is not a name`, 'write #{name} or #{name.field}, and a cast as #{name}::type')];
  if (text === '$' && next?.text === '{')
    return [invalid('${...} would splice text into the statement', 'write #{name}, which is bound')];
  return [];
}

function invalid(message: string, help?: string): Problem {
  return { code: 'invalid-statement', message, help };
}
