import { MASK } from '../../runtime/config/secrets.js';
import type { Span } from './diagnostic.js';

/** A line as it is shown, and the carets that go under it. */
export interface Excerpt {
  readonly text: string;
  readonly carets: string;
}

const MAX_LENGTH = 160;
const KEPT_BEFORE = 60;
const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\uff01-\uff60]/u;

/** `marked` and `hidden` are ranges of `line`. A long line is cut to the part around the mark. */
export function excerpt(line: string, marked: Span, hidden: readonly Span[]): Excerpt {
  const shown = windowOf(line, marked);
  let text = shown.start > 0 ? '…' : '';
  let indent = text.length;
  let width = 0;
  let at = shown.start;
  while (at < shown.end) {
    const secret = hidden.find(({ start, end }) => start <= at && at < end);
    const character = String.fromCodePoint(line.codePointAt(at)!);
    const piece = secret ? MASK : printable(character);
    const next = secret ? secret.end : at + character.length;
    if (next <= marked.start) indent += widthOf(piece);
    else if (at < marked.end) width += widthOf(piece);
    text += piece;
    at = next;
  }
  if (at < line.length) text += '…';
  return { text: text.trimEnd(), carets: ' '.repeat(indent) + '^'.repeat(Math.max(width, 1)) };
}

/** Users' text must not move the terminal's cursor or change its colours. */
export function printable(text: string): string {
  return text.replaceAll('\t', '    ').replace(/(?!\n)[\p{Cc}\p{Cs}]/gu, '\ufffd');
}

function windowOf(line: string, marked: Span): Span {
  const start = Math.max(0, Math.min(marked.start - KEPT_BEFORE, line.length - MAX_LENGTH));
  return { start, end: Math.min(line.length, start + MAX_LENGTH) };
}

function widthOf(piece: string): number {
  if (/\p{M}|\p{Cf}/u.test(piece)) return 0;
  return WIDE.test(piece) ? 2 : [...piece].length;
}
