/** Diagnostics in the terms that people and programs get: paths, lines and columns. */
import { compareText, relativePath } from '../paths.js';
import type { Diagnostic, Location, Note } from './diagnostic.js';
import { Lines } from './lines.js';

/** What it takes to show a diagnostic. */
export interface Texts {
  /** Paths are shown relative to it. */
  readonly root: string;
  textOf(file: string): string | undefined;
}

/** A diagnostic as plain data, for `--json` and `compile()`. */
export interface LocatedDiagnostic {
  readonly code: string;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** From the project's root, with forward slashes. */
  readonly path: string;
  /** Lines and columns count from 1, columns in UTF-16 units. The end is exclusive. */
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly notes: readonly string[];
  /** The remedy. */
  readonly help: string | null;
}

/** Sorted by place. */
export function locateDiagnostics(diagnostics: readonly Diagnostic[], texts: Texts): LocatedDiagnostic[] {
  const locator = new Locator(texts);
  return locator.sort(diagnostics).map((diagnostic) => locator.locate(diagnostic));
}

/** Splits each file into lines once, however many diagnostics it has. */
export class Locator {
  readonly #texts: Texts;
  readonly #lines = new Map<string, Lines>();

  constructor(texts: Texts) {
    this.#texts = texts;
  }

  sort(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return diagnostics
      .map((diagnostic) => ({ diagnostic, path: this.#pathOf(diagnostic.location) }))
      .sort(
        (a, b) => compareText(a.path, b.path) || a.diagnostic.location.start - b.diagnostic.location.start,
      )
      .map(({ diagnostic }) => diagnostic);
  }

  locate({ code, severity, message, location, notes, help }: Diagnostic): LocatedDiagnostic {
    const lines = this.linesOf(location.file);
    const end = lines.positionOf(location.end);
    return {
      code,
      severity,
      message,
      path: this.#pathOf(location),
      ...lines.positionOf(location.start),
      endLine: end.line,
      endColumn: end.column,
      notes: notes.map((note) => this.#textOfNote(note)),
      help: help ?? null,
    };
  }

  /** `path:line`. */
  place(location: Location): string {
    return `${this.#pathOf(location)}:${this.linesOf(location.file).positionOf(location.start).line}`;
  }

  /** A file that cannot be read counts as empty. */
  linesOf(file: string): Lines {
    if (!this.#lines.has(file)) this.#lines.set(file, new Lines(this.#texts.textOf(file) ?? ''));
    return this.#lines.get(file)!;
  }

  #pathOf({ file }: Location): string {
    return relativePath(this.#texts.root, file) || '.';
  }

  #textOfNote(note: Note): string {
    if (typeof note === 'string') return note;
    return note.text.replaceAll('{at}', () => this.place(note.location));
  }
}
