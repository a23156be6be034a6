import fs from 'node:fs';
import { DiagnosticError, error, startOf } from '../diagnostics/diagnostic.js';
import type { Summary } from './declarations.js';
import type { ModuleKind } from './model.js';
import { checkFileSize } from './parse.js';
import { summarise } from './summarise.js';

interface Entry {
  readonly text: string;
  readonly kind: ModuleKind;
  readonly outcome: Summary | DiagnosticError;
}

/** Reads and summarises each file once. It outlives analyses, so a rebuild parses only what changed. */
export class ModuleCache {
  readonly #texts = new Map<string, string>();
  readonly #entries = new Map<string, Entry>();

  /** Decoded, and without a byte order mark. Throws `unreadable-file` or `limit-exceeded`. */
  text(file: string): string {
    let text = this.#texts.get(file);
    if (text === undefined) this.#texts.set(file, (text = readText(file)));
    return text;
  }

  /** A `library` module passes its description as `text`. */
  module(file: string, kind: ModuleKind, text: string = this.text(file)): Summary {
    let entry = this.#entries.get(file);
    if (entry?.kind !== kind || entry.text !== text) {
      entry = { text, kind, outcome: attempt(file, text, kind) };
      this.#entries.set(file, entry);
    }
    if (entry.outcome instanceof DiagnosticError) throw entry.outcome;
    return entry.outcome;
  }

  /** Call it when a file has changed or gone. `file` has its symlinks resolved. */
  invalidate(file: string): void {
    this.#texts.delete(file);
    this.#entries.delete(file);
  }
}

function attempt(file: string, text: string, kind: ModuleKind): Summary | DiagnosticError {
  try {
    return summarise(file, text, kind);
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) return thrown;
    throw thrown;
  }
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
  ELOOP: 'its symbolic links form a loop',
};

export function readText(file: string): string {
  const unreadable = (cause: string): DiagnosticError =>
    new DiagnosticError(error('unreadable-file', startOf(file), `the file cannot be read: ${cause}`));
  try {
    const stats = fs.statSync(file);
    if (!stats.isFile()) throw unreadable('it is not a regular file');
    checkFileSize(file, stats.size);
    // Node reads UTF-8 much faster than bytes. A UTF-16 byte order mark comes out as U+FFFD.
    const text = fs.readFileSync(file, 'utf8');
    if (text.startsWith('\ufffd')) return decodeUtf16(fs.readFileSync(file)) ?? text;
    return text.startsWith('\ufeff') ? text.slice(1) : text;
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) throw thrown;
    const { code = 'unknown error' } = thrown as NodeJS.ErrnoException;
    throw unreadable(CAUSES[code] ?? code);
  }
}

function decodeUtf16(bytes: Buffer): string | undefined {
  const units = bytes.subarray(2, bytes.length - (bytes.length % 2));
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return units.toString('utf16le');
  return bytes[0] === 0xfe && bytes[1] === 0xff ? units.swap16().toString('utf16le') : undefined;
}
