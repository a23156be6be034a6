import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { fail, startOf } from '../../compiler/diagnostics/diagnostic.js';
import { CODE_FILE, isPublishedJavaScript } from '../../compiler/inputs.js';
import type { Analysis, Output, TransformedModule } from '../../compiler/model.js';

export const GENERATED_ID = /\.prewire\.js$/;

/** The modules of one bundle, in the three steps that every bundler has: resolve, load and transform. */
export class BundleModules {
  readonly #analysis: Analysis;
  readonly #output: Output;
  #changedFiles: ReadonlySet<string> | undefined;

  constructor(analysis: Analysis, entries: readonly string[]) {
    this.#analysis = analysis;
    this.#output = analysis.output(entries);
  }

  get generated(): ReadonlyMap<string, string> {
    return this.#output.generated;
  }

  get files(): ReadonlyMap<string, string> {
    return this.#output.files;
  }

  /** The id of the generated module that an import names, if it names one. */
  resolve(specifier: string, importer: string | undefined): string | undefined {
    const isRelative = importer !== undefined && specifier.startsWith('.');
    const id = isRelative ? path.resolve(importer, '..', specifier) : path.normalize(specifier);
    return this.generated.has(id) ? id : undefined;
  }

  /** The text of a generated module, or of a file in an encoding that bundlers cannot read. */
  load(id: string): string | undefined {
    const file = fileOf(id);
    if (file === undefined) return undefined;
    return this.generated.get(file) ?? (needsDecoding(file) ? this.#analysis.textOf(file) : undefined);
  }

  /** Undefined when the module needs no change. Throws a `DiagnosticError`. */
  change(id: string): TransformedModule | undefined {
    const file = fileOf(id);
    if (file === undefined || !this.#mayChange(file)) return undefined;
    try {
      return this.#output.transform(file);
    } catch (thrown) {
      // Another plugin may own a module that has the name of a file, but is on no disk.
      if (fs.existsSync(file)) throw thrown;
      return undefined;
    }
  }

  /** As `change`, for a bundler in which another plugin may have had the module first. */
  transform(code: string, id: string): TransformedModule | undefined {
    const changed = this.change(id);
    if (changed && code.replace(/^\ufeff/, '') !== originalOf(changed)) {
      fail(
        'source-changed',
        startOf(path.normalize(id)),
        'another plugin changed this file before prewire saw it',
        {
          notes: ['prewire compiles the text that is on disk, so that change would be lost'],
          help: 'list prewire first, and strip types in a `transform` hook, as @rollup/plugin-swc does, not in `load`',
        },
      );
    }
    return changed;
  }

  /** Spares the compiler the packages' JavaScript, which is often most of a bundle. */
  #mayChange(file: string): boolean {
    if (isPublishedJavaScript(file))
      return (this.#changedFiles ??= new Set(this.#output.modules())).has(file);
    return !this.generated.has(file);
  }
}

/** Undefined for other plugins' virtual modules, for assets, and for ids with a query such as `?raw`. */
function fileOf(id: string): string | undefined {
  return path.isAbsolute(id) && CODE_FILE.test(id) && !id.includes('\0') ? path.normalize(id) : undefined;
}

function needsDecoding(file: string): boolean {
  try {
    return !isUtf8(fs.readFileSync(file));
  } catch {
    // The bundler, or the plugin that owns the id, has the better message.
    return false;
  }
}

/** For a starter this is its JavaScript, whereas the analysis has the description in its manifest. */
function originalOf({ map }: TransformedModule): string {
  return JSON.parse(map).sourcesContent[0];
}
