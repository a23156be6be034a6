import type { Span } from '../../diagnostics/diagnostic.js';

export interface Replacement extends Span {
  readonly text: string;
}

/** New text, put together from parts of a file, that knows where each of its characters came from. */
export class Excerpt {
  text = '';
  readonly #copies: { readonly at: number; readonly origin: number }[] = [];

  /** `replacements` do not overlap. Each applies to whichever copied part holds it. */
  constructor(
    private readonly original: string,
    private readonly replacements: readonly Replacement[],
  ) {}

  write(text: string): void {
    this.text += text;
  }

  copy({ start, end }: Span): void {
    const inside = this.replacements.filter((edit) => edit.start >= start && edit.end <= end);
    let from = start;
    for (const edit of inside.sort((a, b) => a.start - b.start || a.end - b.end)) {
      this.#append(from, edit.start);
      this.write(edit.text);
      from = edit.end;
    }
    this.#append(from, end);
  }

  /** The offset in the original of a line and a column of the excerpt, both counted from 0. */
  originOf(line: number, column: number): number | undefined {
    const lines = this.text.split(/(?<=\n|\r(?!\n))/, line);
    const offset = lines.reduce((sum, text) => sum + text.length, column);
    const copy = this.#copies.findLast(({ at }) => at <= offset) ?? this.#copies[0];
    return copy && copy.origin + Math.max(0, offset - copy.at);
  }

  #append(start: number, end: number): void {
    this.#copies.push({ at: this.text.length, origin: start });
    this.write(this.original.slice(start, end));
  }
}
