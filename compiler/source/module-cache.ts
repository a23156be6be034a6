import path from 'node:path';
import { DiagnosticError } from '../diagnostics/diagnostic.js';
import { remember } from '../memo.js';
import { quietly } from './quietly.js';
import type { Summary } from './declarations.js';
import type { ModuleKind } from './model.js';
import type { Listing } from './modules/listing.js';
import { ParsingThread } from './parallel/parsing-thread.js';
import { toParsed } from './parallel/tree.js';
import { isDeclarationFile, isTypeScriptFile, type Parsed } from './parse.js';
import { TextReader } from './read.js';
import { alignment } from './summary/alignment.js';
import { summarise } from './summarise.js';

interface Entry {
  readonly text: string;
  readonly kind: ModuleKind;
  readonly outcome: Summary | DiagnosticError;
}

/** Where files are. No edit inside a source file can change it. */
export interface Layout {
  /** By the importer's folder and the specifier: the file that runs. Imports that failed are left out. */
  readonly imports: Map<string, Map<string, string>>;
  /** By the scanned folder and the output folder. */
  readonly listings: Map<string, Listing>;
}

/** An edit of a source file that the cache has taken in. */
export interface Edit {
  /**
   * Set when the file declares what it did. It gives the earlier summary the new text and positions, so
   * that whatever was derived from that summary holds for the edited file.
   */
  readonly keepSummary: (() => void) | undefined;
  /** Set when it has or had an ambient block, which may bear on any file. */
  readonly isAmbient?: true;
}

/** Files are searched as text for such blocks, and for the names in them. */
const AMBIENT_BLOCK = /\bdeclare\s+(?:global|module)\b/;

/** Reads and summarises each file once. It outlives analyses, so a rebuild parses only what changed. */
export class ModuleCache {
  readonly #reader = new TextReader();
  readonly #thread = new ParsingThread();
  readonly #texts = new Map<string, string>();
  /** An entry may outlive its text, and serves again if the file turns out to be the same. */
  readonly #entries = new Map<string, Entry>();
  #layout: Layout = { imports: new Map(), listings: new Map() };

  get layout(): Layout {
    return this.#layout;
  }

  /** Decoded, and without a byte order mark. Throws `unreadable-file` or `limit-exceeded`. */
  text(file: string): string {
    let text = this.#texts.get(file);
    if (text === undefined) this.#texts.set(file, (text = this.#reader.read(file)));
    return text;
  }

  /** A `library` module passes its description as `text`. */
  module(file: string, kind: ModuleKind, text: string = this.text(file)): Summary {
    const { outcome } = this.#entry(file, kind, text);
    if (outcome instanceof DiagnosticError) throw outcome;
    return outcome;
  }

  /** Gets ahead with files that are about to be asked for as `source` modules. It changes no answer. */
  preload(files: readonly string[]): void {
    const jobs = files
      .filter((file) => !this.#entries.has(file) && isTypeScriptFile(file) && !isDeclarationFile(file))
      .map((file) => ({ file, text: this.#texts.get(file) }));
    for (const { file, text, tree } of this.#thread.parse(jobs)) {
      if (text === undefined || !tree) quietly(() => this.module(file, 'source'));
      else
        this.#entry(
          file,
          'source',
          remember(this.#texts, file, () => text),
          toParsed(tree, text),
        );
    }
  }

  /** Reads a TypeScript source again. Undefined for any other path, and for one that was or is not there. */
  reread(file: string): Edit | undefined {
    const before = this.#texts.get(file);
    if (before === undefined || !isTypeScriptFile(file) || isDeclarationFile(file)) return undefined;
    const text = quietly(() => this.#reader.read(file));
    if (text === undefined) return undefined;
    this.#texts.set(file, text);
    if (text === before) return { keepSummary: () => {} };
    if (AMBIENT_BLOCK.test(before) || AMBIENT_BLOCK.test(text))
      return { keepSummary: undefined, isAmbient: true };
    const earlier = this.#entries.get(file);
    // Only a scan has looked at it, and a scan parses no file without a class.
    if (earlier?.text !== before) return { keepSummary: text.includes('class') ? undefined : () => {} };
    return { keepSummary: this.#keeper(file, earlier, text) };
  }

  /** Forgets a file, or all under a folder, that has come, changed or gone. Its symlinks are resolved. */
  invalidate(file: string): void {
    this.forgetLayout();
    this.#entries.delete(file);
    if (this.#texts.delete(file)) return;
    const prefix = path.join(file, path.sep);
    for (const known of this.#texts.keys()) if (known.startsWith(prefix)) this.#texts.delete(known);
  }

  forgetLayout(): void {
    this.#layout = { imports: new Map(), listings: new Map() };
  }

  #keeper(file: string, earlier: Entry, text: string): Edit['keepSummary'] {
    const { outcome } = this.#entry(file, earlier.kind, text);
    if (earlier.outcome instanceof DiagnosticError || outcome instanceof DiagnosticError) return undefined;
    const align = alignment(earlier.outcome, outcome);
    if (!align) return undefined;
    return () => {
      align();
      this.#entries.set(file, { ...earlier, text });
    };
  }

  #entry(file: string, kind: ModuleKind, text: string, parsed?: Parsed): Entry {
    let entry = this.#entries.get(file);
    if (entry?.kind !== kind || entry.text !== text) {
      entry = { text, kind, outcome: attempt(file, text, kind, parsed) };
      this.#entries.set(file, entry);
    }
    return entry;
  }
}

function attempt(file: string, text: string, kind: ModuleKind, parsed?: Parsed): Summary | DiagnosticError {
  try {
    return summarise(file, text, kind, parsed);
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) return thrown;
    throw thrown;
  }
}
