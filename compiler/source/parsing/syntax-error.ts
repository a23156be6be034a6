/** swc gives its errors only as a drawing, so the place is read back from that. */
import { stripVTControlCharacters } from 'node:util';
import { DiagnosticError, error, type Span } from '../../diagnostics/diagnostic.js';

export function syntaxError(file: string, text: string, thrown: unknown): DiagnosticError {
  const drawing = stripVTControlCharacters(thrown instanceof Error ? thrown.message : String(thrown));
  const [heading = '', ...rows] = drawing
    .trimStart()
    .split(/\n\s*`----/)[0]!
    .split('\n');
  const message = heading.replace(/^[x×] /, '').replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  return new DiagnosticError(error('syntax-error', { file, ...markedSpan(text, rows) }, message));
}

function markedSpan(text: string, rows: readonly string[]): Span {
  let line = 1;
  let margin = 0;
  let first: Span | undefined;
  for (const row of rows) {
    const source = /^ *(\d+) \| /.exec(row);
    if (source) {
      line = Number(source[1]);
      margin = source[0].length;
      if (row.startsWith(',->', margin)) return spanOf(text, line, undefined, Infinity);
    } else if (/^ *: .*\^/.test(row)) {
      // A label (`^|^`) marks a related place. The error itself has none.
      const marks = [...row.matchAll(/[\^|]+/g)];
      const mark = marks.find(([drawn]) => !drawn.includes('|'));
      const { index, 0: drawn } = mark ?? marks[0]!;
      const span = spanOf(text, line, index - margin, index - margin + drawn.length);
      if (mark) return span;
      first ??= span;
    }
  }
  // Only the end of the file has no mark.
  const end = text.trimEnd().length;
  return first ?? { start: end, end };
}

const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/u;
const TAB = 4;

/** `from` and `to` are columns as a terminal shows them. Without `from`, the span starts after the indent. */
function spanOf(text: string, line: number, from: number | undefined, to: number): Span {
  const lines = text.split('\n', line);
  const content = lines.pop()!.trimEnd();
  const lineStart = lines.reduce((sum, { length }) => sum + length + 1, 0);
  const indexAt = (target: number): number => {
    let column = 0;
    let index = 0;
    for (const character of content) {
      if (column >= target) break;
      if (character === '\t') column += TAB - (column % TAB);
      else if (!/[\p{Mn}\p{Cf}]/u.test(character)) column += WIDE.test(character) ? 2 : 1;
      index += character.length;
    }
    return index;
  };
  const start = from === undefined ? content.length - content.trimStart().length : indexAt(from);
  return { start: lineStart + start, end: lineStart + indexAt(to) };
}
