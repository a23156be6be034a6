import path from 'node:path';
import MagicString from 'magic-string';
import type { Span } from '../../diagnostics/diagnostic.js';
import type { TransformedModule } from '../../model.js';

/** A set of positions in one text. */
export class Ranges {
  readonly #mask: Uint8Array;

  constructor(text: string, spans: Iterable<Span> = []) {
    this.#mask = new Uint8Array(text.length + 1);
    for (const span of spans) this.add(span);
  }

  add({ start, end }: Span): void {
    this.#mask.fill(1, start, end);
  }

  delete({ start, end }: Span): void {
    this.#mask.fill(0, start, end);
  }

  has(position: number): boolean {
    return this.#mask[position] === 1;
  }
}

/** An expression that becomes a top-level constant. */
export interface Hoist {
  readonly span: Span;
  readonly name: string;
  /** The start of the statement that holds it. */
  readonly before: number;
}

interface Replacement {
  readonly span: Span;
  readonly text: string;
}

/** Collects the edits to one file in any order. An edit inside a range that another removes is dropped. */
export class Editor {
  readonly #replacements: Replacement[] = [];
  readonly #hoists: Hoist[] = [];
  readonly #appended: string[] = [];

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  replace(span: Span, text: string): void {
    this.#replacements.push({ span, text });
  }

  insert(position: number, text: string): void {
    this.replace({ start: position, end: position }, text);
  }

  /** Leaves a semicolon, so that the neighbours of a statement or a member cannot run together. */
  removeStatement(span: Span): void {
    this.replace(span, ';');
  }

  hoist(hoist: Hoist): void {
    this.#hoists.push(hoist);
  }

  append(statement: string): void {
    this.#appended.push(statement);
  }

  /** The same for two editors of one text only if they give the same result. */
  signature(): string {
    const replacements = this.#replacements.map(({ span, text }) => [span.start, span.end, text]);
    const hoists = this.#hoists.map(({ span, name, before }) => [span.start, span.end, name, before]);
    return JSON.stringify([replacements, hoists, this.#appended]);
  }

  /** Undefined when there was no edit. */
  finish(): TransformedModule | undefined {
    if (this.#replacements.length + this.#hoists.length + this.#appended.length === 0) return undefined;
    const replacements = this.#outermost();
    const after = this.#blanked(replacements);
    if (after === undefined) return this.#mapped(replacements);
    let made: TransformedModule | undefined;
    const mapped = (): TransformedModule => (made ??= this.#mapped(replacements));
    return {
      inPlace: { before: this.text, after },
      get code() {
        return mapped().code;
      },
      get map() {
        return mapped().map;
      },
    };
  }

  /** Undefined when an edit adds more than a separator, or moves anything. */
  #blanked(replacements: readonly Replacement[]): string | undefined {
    const fits = ({ span, text }: Replacement): boolean =>
      text === '' || (text.length === 1 && /\S/.test(this.text.slice(span.start, span.end)[0] ?? ''));
    if (this.#hoists.length + this.#appended.length > 0 || !replacements.every(fits)) return undefined;
    let code = '';
    for (const { span, text } of replacements) {
      code += this.text.slice(code.length, span.start) + text;
      code += this.text.slice(code.length, span.end).replace(/./g, ' ');
    }
    return code + this.text.slice(code.length);
  }

  #mapped(replacements: readonly Replacement[]): TransformedModule {
    const code = new MagicString(this.text);
    const removed = new Ranges(this.text);
    // Removing wipes what was inserted at a range's edges, so every removal comes first.
    for (const { span } of replacements) {
      if (span.end > span.start) code.remove(span.start, span.end);
      removed.add(span);
    }
    for (const { span } of this.#hoists) if (removed.has(span.start)) code.reset(span.start, span.end);
    for (const { span, text } of replacements) code.appendLeft(span.start, text);
    for (const { span, name, before } of this.#hoists) {
      if (!removed.has(span.start)) code.appendLeft(span.start, name);
      code.prependRight(span.start, `const ${name} = (`).appendLeft(span.end, '); ');
      code.move(span.start, span.end, before);
    }
    for (const statement of this.#appended) code.append(`\n${statement}`);
    const source = path.basename(this.file);
    const map = code.generateMap({ source, includeContent: true, hires: 'boundary' });
    return { code: code.toString(), map: map.toString() };
  }

  #outermost(): Replacement[] {
    const isInsertion = ({ start, end }: Span): number => Number(start === end);
    const sorted = this.#replacements.toSorted(
      ({ span: a }, { span: b }) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end,
    );
    let reached = 0;
    return sorted.filter(({ span }) => {
      if (span.start < reached) return false;
      reached = span.end;
      return true;
    });
  }
}
