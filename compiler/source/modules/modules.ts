/** The modules of one analysis: which kind each file is, and where each import leads. */
import path from 'node:path';
import type { Libraries } from '../../library/model.js';
import type { Summary } from '../declarations.js';
import { remember } from '../../memo.js';
import { quietly } from '../quietly.js';
import type { Layout, ModuleCache } from '../module-cache.js';
import { readText } from '../read.js';
import { isDeclarationFile, isTypeScriptFile } from '../parse.js';
import type { ImportTarget } from '../sources.js';
import { Folders, isInstalled } from './folders.js';
import { listCode, type Listing } from './listing.js';
import type { Meaning, ModuleRecord } from './record.js';
import { isHostModule, isOwnFile, Resolver } from './resolver.js';
import type { Tsconfigs } from './tsconfig.js';

const MISSING = { kind: 'missing' } as const;

export class Modules {
  readonly folders = new Folders();
  readonly tsconfigs: Tsconfigs;
  readonly resolver: Resolver;
  readonly record: ModuleRecord;
  readonly #cache: ModuleCache;
  readonly #layout: Layout;
  readonly #libraries: Libraries;
  readonly #read: Set<string>;
  readonly #loaded: Map<string, Summary>;
  readonly #peeked = new Map<string, string>();
  readonly #unresolved = new Map<string, Set<string>>();
  readonly #meanings = new Map<string, Meaning>();

  constructor(cache: ModuleCache, libraries: Libraries, record: ModuleRecord) {
    this.#cache = cache;
    this.#layout = cache.layout;
    this.#libraries = libraries;
    this.record = record;
    this.#read = record.read;
    this.#loaded = record.loaded;
    this.tsconfigs = record.tsconfigs;
    this.resolver = new Resolver(this.folders, this.tsconfigs);
  }

  filesRead(): string[] {
    return [...new Set([...this.#read, ...this.tsconfigs.files, ...this.#libraries.filesRead()])];
  }

  load(file: string): Summary {
    return remember(this.#loaded, file, () => {
      const real = this.folders.realFile(path.dirname(file), path.basename(file)) ?? file;
      const described = this.#describing(real);
      const canonical = described?.file ?? real;
      if (canonical !== file) return this.load(canonical);
      const summary = described
        ? this.#cache.module(file, 'library', described.library.modules.get(file))
        : this.#fromDisk(file);
      if (summary.ambient.length > 0) this.record.withAmbient.push(summary);
      return summary;
    });
  }

  textOf(file: string): string | undefined {
    const described = quietly(() => this.#describing(file));
    const text = this.#loaded.get(file)?.text ?? described?.library.modules.get(file);
    return text ?? quietly(() => (this.#read.has(file) ? this.#cache.text(file) : readText(file)));
  }

  read(file: string): string | undefined {
    this.#read.add(file);
    return quietly(() => this.#cache.text(file));
  }

  codeUnder(folder: string, outDir: string | undefined): Listing {
    return remember(this.#layout.listings, `${folder}\0${outDir}`, () => listCode(folder, outDir));
  }

  /** A file's text, to tell whether it is worth loading. The file is not watched, so it is not cached. */
  peek(file: string): string {
    return this.#loaded.get(file)?.text ?? remember(this.#peeked, file, () => readText(file));
  }

  libraryName(file: string): string | undefined {
    return this.#describing(file)?.library.name;
  }

  target(specifier: string, importer: string): ImportTarget {
    if (isHostModule(specifier)) return { kind: 'external', file: undefined };
    const file = this.#runTimeFile(specifier, importer);
    if (file === undefined) {
      // An import of types alone is dropped before anything runs.
      const meaning = this.meaning(specifier, importer);
      if (meaning.kind !== 'module') return MISSING;
      return { kind: isDeclarationFile(meaning.file) ? 'external' : 'module', file: meaning.file };
    }
    if (isOwnFile(file)) return { kind: 'external', file };
    if (isTypeScriptFile(file)) return { kind: isDeclarationFile(file) ? 'external' : 'module', file };
    if (!isJavaScriptFile(file)) return { kind: 'external', file };
    const described = this.#describing(file);
    if (described) return { kind: 'module', file: described.file };
    const isOurs =
      !isInstalled(file) &&
      (this.#isSamePackage(file, importer) || !this.resolver.types(specifier, importer));
    return { kind: isOurs ? 'module' : 'external', file };
  }

  meaning(specifier: string, importer: string): Meaning {
    return this.record.follow(specifier, importer, () => this.#findMeaning(specifier, importer));
  }

  #findMeaning(specifier: string, importer: string): Meaning {
    if (isHostModule(specifier)) {
      return { kind: 'untyped', id: specifier.includes(':') ? specifier : `node:${specifier}` };
    }
    const file = this.#runTimeFile(specifier, importer);
    if (file && isTypeScriptFile(file)) return { kind: 'module', file };
    return remember(this.#meanings, `${path.dirname(importer)}\0${specifier}`, (): Meaning => {
      const library = file && this.#describing(file);
      if (library) return { kind: 'module', file: library.file };
      const types = this.resolver.types(specifier, importer);
      if (types) return { kind: 'module', file: this.#describing(types)?.file ?? types };
      if (!file) return MISSING;
      const isSource = isJavaScriptFile(file) && !isInstalled(file) && this.load(file).isModule;
      return isSource ? { kind: 'module', file } : { kind: 'untyped', id: file };
    });
  }

  #runTimeFile(specifier: string, importer: string): string | undefined {
    const folder = path.dirname(importer);
    const resolved = remember(this.#layout.imports, folder, () => new Map<string, string>());
    const known = resolved.get(specifier);
    if (known !== undefined || this.#unresolved.get(folder)?.has(specifier)) return known;
    const file = this.resolver.runTime(specifier, importer);
    if (file === undefined) remember(this.#unresolved, folder, () => new Set()).add(specifier);
    else resolved.set(specifier, file);
    return file;
  }

  #isSamePackage(a: string, b: string): boolean {
    return this.folders.packageOf(path.dirname(a)) === this.folders.packageOf(path.dirname(b));
  }

  #describing(file: string): ReturnType<Libraries['describing']> {
    return isJavaScriptFile(file) || isDeclarationFile(file) ? this.#libraries.describing(file) : undefined;
  }

  #fromDisk(file: string): Summary {
    this.#read.add(file);
    if (isOwnFile(file)) return this.#cache.module(file, 'builtin');
    if (isDeclarationFile(file)) return this.#cache.module(file, 'declaration');
    // The bundler reads it too, so a broken one is reported even when no import depends on it.
    if (!isInstalled(file)) this.tsconfigs.nearest(path.dirname(file));
    return this.#cache.module(file, 'source');
  }
}

function isJavaScriptFile(file: string): boolean {
  return /\.(?:[cm]?js|jsx)$/.test(file);
}
