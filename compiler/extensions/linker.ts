import { isBuiltin } from 'node:module';
import path from 'node:path';
import { ownRoot, relativePath } from '../paths.js';
import { isClass, type Imported, type Outline } from '../source/isolate/outline.js';
import { isOwnFile } from '../source/modules/resolver.js';
import { isDeclarationFile } from '../source/parse.js';
import type { Sources } from '../source/sources.js';
import { ExtensionMisuse } from './host.js';
import type { Names } from './names.js';
import type { Binding, ExportNames, LinkQuestions, Script } from './protocol.js';
import type { Scripts } from './scripts.js';

/** The functions of prewire that need a compiled application. */
const STARTERS = new Set(['run', 'toHandler', 'lookup']);

/** Follows a name through imports and barrels to its declaration, and runs nothing. */
export class Linker implements LinkQuestions {
  constructor(
    private readonly sources: Sources,
    private readonly scripts: Scripts,
    private readonly known: Names,
  ) {}

  names(file: string): readonly string[] {
    const { imports, declarations } = this.scripts.outline(file);
    return [...imports.keys(), ...declarations.keys()];
  }

  script(file: string, name: string): Script {
    return this.scripts.script(file, name);
  }

  binding(file: string, name: string): Binding {
    const binding = this.#local(file, name, new Set());
    if (binding) return binding;
    const imported = this.scripts.outline(file).imports.get(name)!;
    throw new ExtensionMisuse(`'${imported.specifier}' exports no value named ${imported.name}`);
  }

  exported(specifier: string, importer: string, name: string): Binding | undefined {
    return this.#imported({ specifier, name }, importer, new Set());
  }

  nativeModule(specifier: string, importer: string): string | undefined {
    const target = this.#target(specifier, importer);
    return typeof target === 'string' ? target : undefined;
  }

  exportNames(specifier: string, importer: string): ExportNames {
    const found: ExportNames = { names: [], native: [] };
    const seen = new Set<Outline>();
    const pending = [{ specifier, importer }];
    for (const module of pending) {
      const target = this.#target(module.specifier, module.importer);
      if (typeof target === 'string') found.native.push(module);
      if (typeof target === 'string' || seen.has(target)) continue;
      seen.add(target);
      for (const name of target.exports.keys()) {
        const isVisible = name !== 'default' || module === pending[0];
        if (isVisible && this.#export(target, name, new Set())) found.names.push(name);
      }
      for (const star of target.stars) pending.push({ specifier: star, importer: target.file });
    }
    return found;
  }

  /** `seen` holds the exports on the way here, since barrels may export each other. */
  #local(file: string, name: string, seen: Set<string>): Binding | undefined {
    const { imports, declarations } = this.scripts.outline(file);
    const declaration = declarations.get(name);
    if (!declaration) return imports.has(name) ? this.#imported(imports.get(name)!, file, seen) : undefined;

    const origin = { kind: 'declared', file, name } as const;
    const known = this.known.lookUp(origin);
    if (known) return known;
    // A library may have classes that its manifest does not describe.
    return isClass(declaration) ? { kind: 'class', id: `${file}#${name}`, name, origin } : origin;
  }

  #imported({ specifier, name }: Imported, importer: string, seen: Set<string>): Binding | undefined {
    if (name === undefined) return { kind: 'namespace', specifier, importer };
    if (specifier === 'prewire' && STARTERS.has(name)) {
      throw new ExtensionMisuse(`${name}() works only in the running application, not while it is built`);
    }
    const target = this.#target(specifier, importer);
    if (typeof target !== 'string') return this.#export(target, name, seen);

    const origin = { kind: 'package', specifier, importer, path: [name] } as const;
    // Node's own classes cost nothing to load, and its functions want the real ones.
    return (isBuiltin(specifier) ? undefined : this.known.lookUp(origin)) ?? origin;
  }

  #export({ file, exports, stars }: Outline, name: string, seen: Set<string>): Binding | undefined {
    if (seen.has(`${file}#${name}`)) return undefined;
    seen.add(`${file}#${name}`);
    const entry = exports.get(name);
    if (typeof entry === 'string') return this.#local(file, entry, seen);
    if (entry) return this.#imported(entry, file, seen);
    if (name === 'default') return undefined;

    // A barrel may also pass on packages, installed or not. One without declarations is the last resort.
    const packages: string[] = [];
    for (const specifier of stars) {
      if (this.sources.resolveImport(specifier, file).kind === 'missing') continue;
      const target = this.#target(specifier, file);
      const binding = typeof target === 'string' ? undefined : this.#export(target, name, seen);
      if (binding) return binding;
      if (typeof target === 'string') packages.push(specifier);
    }
    const specifier = packages.find((one) => this.sources.hasExport(one, name, file));
    return specifier === undefined ? undefined : this.#imported({ specifier, name }, file, seen);
  }

  /** A module to run declaration by declaration, or else what Node must load. */
  #target(specifier: string, importer: string): Outline | string {
    if (isBuiltin(specifier)) return specifier;
    const target = this.sources.resolveImport(specifier, importer);
    if (target.kind === 'module') {
      const outline = this.scripts.outline(target.file);
      return outline.isCommonJs ? target.file : outline;
    }
    if (target.kind === 'external' && target.file && !isDeclarationFile(target.file))
      return runnable(target.file);
    const from = relativePath(this.sources.root, importer);
    throw new ExtensionMisuse(`cannot find '${specifier}', which ${from} imports`);
  }
}

/** The compiler reads prewire's own API as TypeScript, which Node cannot load. */
function runnable(file: string): string {
  return isOwnFile(file)
    ? path.join(ownRoot, 'dist', path.relative(ownRoot, file).replace(/ts$/, 'js'))
    : file;
}
