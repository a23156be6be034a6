import { isWord, statementsOf, tokenize, type Token } from '../lexer.js';
import type { ScriptStatement } from './initializer.js';

export interface SplitScript {
  readonly statements: readonly ScriptStatement[];
  readonly problems: readonly { readonly line: number; readonly message: string }[];
}

/** Statements go one at a time, so that a failure can name its line. */
export function splitScript(file: string, script: string): SplitScript {
  const lineAt = lineCounter(script);
  const statements: ScriptStatement[] = [];
  for (const tokens of statementsOf(tokenize(script))) {
    const problem = problemOf(tokens);
    // What follows would be misread, and its problems would only be consequences.
    if (problem)
      return { statements, problems: [{ line: lineAt(problem.at.start), message: problem.message }] };
    const [first, last] = [tokens[0]!, tokens.at(-1)!];
    // The scripts run in one transaction already.
    if (isWord(first, 'begin', 'start', 'commit', 'end')) continue;
    statements.push([file, lineAt(first.start), script.slice(first.start, last.start + last.text.length)]);
  }
  return { statements, problems: [] };
}

function problemOf(tokens: readonly Token[]): { at: Token; message: string } | undefined {
  const first = tokens[0]!;
  if (first.text === '\\') return { at: first, message: 'a command of psql is not SQL; remove the line' };
  if (isWord(first, 'copy') && tokens.some((token) => isWord(token, 'stdin')))
    return { at: first, message: 'COPY FROM STDIN needs psql; use INSERT, as pg_dump --inserts does' };
  if (isWord(first, 'rollback', 'abort') && !tokens.some((token) => isWord(token, 'to')))
    return { at: first, message: 'the scripts run in one transaction, which they cannot roll back' };
  const unclosed = tokens.find(({ kind }) => kind === 'unclosed');
  return unclosed && { at: unclosed, message: 'a quote or a comment starts here and is never closed' };
}

/** For offsets that never go back. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let counted = 0;
  return (offset) => {
    for (; counted < offset; counted++) if (text[counted] === '\n') line++;
    return line;
  };
}
