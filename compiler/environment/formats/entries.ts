/** What every format is parsed into, and the limits that they share. */
import { segmentsOf } from '../../../runtime/config/keys.js';
import { MAX_DEPTH } from '../../../runtime/config/outside.js';
import { fail, type Location, type Span } from '../../diagnostics/diagnostic.js';

export const MAX_FILE_BYTES = 2 * 1024 * 1024;
const MAX_ENTRIES = 100_000;
const MAX_CHARACTERS = 8_000_000;

export interface Entry {
  readonly key: string;
  readonly value: string;
  readonly location: Location;
}

/** Gives the entries of each document of a file. */
export type Parser = (text: string, file: string) => Entry[][];

/** Collects one file's entries, and refuses it as soon as it is past a limit. */
export class Entries {
  readonly documents: Entry[][] = [[]];
  #count = 0;
  #characters = 0;

  constructor(readonly file: string) {}

  startDocument(): void {
    this.documents.push([]);
  }

  add(key: string, value: string, span: Span): void {
    this.count(span);
    this.#characters += key.length + value.length;
    if (this.#characters > MAX_CHARACTERS) this.#refuse(span, `expands past ${MAX_CHARACTERS} characters`);
    const segments = segmentsOf(key);
    this.checkDepth(segments.length, span);
    this.documents.at(-1)!.push({ key, value, location: this.at(span) });
  }

  /** Counts a value or a section, so that aliases cannot multiply without end. */
  count(span: Span): void {
    if (++this.#count > MAX_ENTRIES) this.#refuse(span, `expands past ${MAX_ENTRIES} values and sections`);
  }

  checkDepth(depth: number, span: Span): void {
    if (depth > MAX_DEPTH) this.#refuse(span, `nests deeper than ${MAX_DEPTH} levels`);
  }

  syntaxError(span: Span, cause: string, help?: string): never {
    fail('config-syntax', this.at(span), cause, { help });
  }

  at({ start, end }: Span): Location {
    return { file: this.file, start, end };
  }

  #refuse(span: Span, cause: string): never {
    fail('limit-exceeded', this.at(span), `this file ${cause}, which is the limit`);
  }
}
