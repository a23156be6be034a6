import fs from 'node:fs';
import { fail, startOf } from '../../diagnostics/diagnostic.js';
import { InstalledPackages } from '../../library/installed.js';
import type { Module } from '../../source/model.js';
import { Dialects, type Dialect } from '../../source/outline/dialect.js';
import { outline } from '../../source/outline/index.js';
import type { Outline } from '../../source/outline/model.js';
import { isTypeScriptFile } from '../../source/parse.js';
import { quietly } from '../../source/quietly.js';
import type { ImportTarget, Sources } from '../../source/sources.js';
import { derivedFrom } from './derived.js';

/** A module as the bundler gets it. For a library, that is its JavaScript rather than its description. */
export class View {
  readonly #targets = new Map<string, ImportTarget>();
  #text: string | undefined;
  #dialect: Dialect | undefined;

  constructor(
    private readonly views: Views,
    readonly module: Module,
  ) {}

  get file(): string {
    return this.module.file;
  }

  get isLibrary(): boolean {
    return this.module.kind === 'library';
  }

  get text(): string {
    return (this.#text ??= this.isLibrary ? readScript(this.file) : this.module.text);
  }

  /** Parses the file on first use. */
  get outline(): Outline {
    return (derivedFrom(this.module, this.text).outline ??= outline(this.file, this.text));
  }

  /** Whether its imports run although nothing uses their names, as under `verbatimModuleSyntax`. */
  get keepsUnusedImports(): boolean {
    return !isTypeScriptFile(this.file) || this.dialect.verbatimModuleSyntax === true;
  }

  get dialect(): Dialect {
    return (this.#dialect ??= this.views.dialects.of(this.file));
  }

  resolve(specifier: string): ImportTarget {
    let target = this.#targets.get(specifier);
    if (!target) {
      target = quietly(() => this.views.sources.resolveImport(specifier, this.file)) ?? {
        kind: 'missing',
      };
      this.#targets.set(specifier, target);
    }
    return target;
  }

  /** The module that an import leads to, if it is one that we edit. */
  target(specifier: string | undefined): View | undefined {
    const target = specifier === undefined ? undefined : this.resolve(specifier);
    if (!target || target.kind === 'missing' || target.file === undefined) return undefined;
    const isEdited = target.kind === 'module' || this.views.mayUseLibrary(target.file);
    return isEdited ? this.views.find(target.file) : undefined;
  }

  /** The specifiers that may load something at run time. */
  specifiers(): string[] {
    // A summary does not list `require()`.
    if (this.isLibrary || /\brequire\(/.test(this.text)) {
      const { links, statements } = this.outline;
      const loads = statements.flatMap((statement) => statement.loads);
      return [...links.flatMap(({ source }) => source ?? []), ...loads].map(({ specifier }) => specifier);
    }
    // Of `import { type A } from './a'`, `verbatimModuleSyntax` leaves an import of './a'.
    const mayLeaveImports = (): boolean => /[{,]\s*type\s/.test(this.text) && this.keepsUnusedImports;
    const sites = this.module.imports.filter(({ kind }) => kind !== 'type' || mayLeaveImports());
    return sites.map(({ specifier }) => specifier);
  }
}

/** One view for each file. Sharing them between the bundles of one analysis saves parsing again. */
export class Views {
  readonly dialects = new Dialects();
  readonly #installed = new InstalledPackages();
  readonly #views = new Map<string, View>();

  constructor(readonly sources: Sources) {}

  /** Throws when the file cannot be read or parsed. */
  get(file: string): View {
    let view = this.#views.get(file);
    if (!view) {
      const module = this.sources.module(file);
      view = this.#views.get(module.file) ?? new View(this, module);
      this.#views.set(file, view).set(module.file, view);
    }
    return view;
  }

  /** What an ordinary package imports from a library has to survive pruning, so its files are followed too. */
  mayUseLibrary(file: string): boolean {
    const owner = /\.[cm]?js$/.test(file) ? this.#installed.holding(file) : undefined;
    return owner !== undefined && this.#installed.leadsToLibrary(owner);
  }

  /** Undefined for a file that we do not edit, or a broken one, which is reported if a bundler asks for it. */
  find(file: string): View | undefined {
    const view = quietly(() => this.get(file));
    return view?.module.kind === 'source' || view?.isLibrary ? view : undefined;
  }
}

function readScript(file: string): string {
  try {
    return new TextDecoder().decode(fs.readFileSync(file));
  } catch {
    return fail(
      'unreadable-file',
      startOf(file),
      "the package's manifest describes this file, which cannot be read",
      {
        help: 'reinstall the package, or rebuild it with aot-build --lib',
      },
    );
  }
}
