/** One step along an import: to the module, and to the bindings that it exports under a name. */
import path from 'node:path';
import type { Binding, Import, Scope } from '../declarations.js';
import { remember } from '../../memo.js';
import { isAugmentation, type Ambient } from '../modules/ambient.js';
import { isInstalled } from '../modules/folders.js';
import type { Modules } from '../modules/modules.js';
import { isDeclarationFile } from '../parse.js';
import { untypedModule, type External, type Missing, type ModuleEntity } from './entity.js';
import { StarIndex, type StarTargets } from './stars.js';

export class Links implements StarTargets {
  readonly #modules: Modules;
  readonly #ambient: Ambient;
  readonly #entities = new Map<string, ModuleEntity>();
  readonly #stars = new Map<Scope, StarIndex>();

  constructor(modules: Modules, ambient: Ambient) {
    this.#modules = modules;
    this.#ambient = ambient;
  }

  moduleOf({ specifier, name, location }: Import): ModuleEntity | External | Missing {
    const meaning = this.#modules.meaning(specifier, location.file);
    if (meaning.kind === 'module') {
      const { scope } = this.#modules.load(meaning.file);
      // A package's declaration file may be nothing but a `declare module` block.
      if (scope.kind === 'file')
        return remember(this.#entities, scope.file, () => ({ kind: 'module', scopes: [scope] }));
    }
    const known = this.#entities.get(`module:${specifier}`);
    if (known) return known;
    const blocks = specifier.startsWith('.') ? [] : this.#ambient.module(specifier, location.file);
    const scopes = blocks.filter(
      (scope) => scope.exports.size > 0 || scope.stars.length > 0 || scope.assigned,
    );
    if (scopes.length > 0)
      return remember(this.#entities, `module:${specifier}`, () => ({ kind: 'module', scopes }));
    if (meaning.kind === 'untyped') return untypedModule(meaning.id, specifier);
    if (meaning.kind === 'module' || blocks.length > 0) return untypedModule(specifier, specifier);
    const expected = this.#expected(specifier, location.file);
    return { kind: 'missing', cause: 'module', specifier, name, location, expected };
  }

  #expected(specifier: string, importer: string): Missing['expected'] {
    const aliases = isInstalled(importer)
      ? []
      : this.#modules.tsconfigs.nearest(path.dirname(importer)).aliases;
    // A bare `*` takes packages too.
    const matches = (alias: string): boolean =>
      alias.includes('*')
        ? alias[0] !== '*' && specifier.startsWith(alias.split('*')[0]!)
        : specifier === alias;
    if (/^[./#]/.test(specifier) || aliases.some(matches)) return 'file';
    return /^(?:@\/|[~$])/.test(specifier) ? 'alias' : 'package';
  }

  /** Written in the module, or passed on by `export *`. */
  exported({ scopes }: ModuleEntity, name: string): readonly Binding[] | undefined {
    const own =
      scopes.length === 1
        ? scopes[0]!.exports.get(name)
        : scopes.flatMap((scope) => scope.exports.get(name) ?? []);
    if (own && own.length > 0) return own;
    if (name === 'default') return undefined;
    for (const scope of scopes) {
      const passed = scope.stars.length > 0 ? this.#index(scope).find(name) : undefined;
      if (passed) return passed;
    }
    return undefined;
  }

  /** The `export *` statements that may give a name which `exported` did not find. */
  opaqueStars({ scopes }: ModuleEntity): Import[] {
    return scopes.flatMap((scope) => (scope.stars.length > 0 ? this.#index(scope).opaque : []));
  }

  /** What `declare module` blocks elsewhere add to the module's exports. */
  augmented(module: ModuleEntity, name: string): Binding[] {
    this.#ambient.loadAugmentations(name);
    return this.#ambient
      .exporting(name)
      .filter((scope) => isAugmentation(scope) && this.moduleOf(importOf(scope, '*')) === module)
      .flatMap((scope) => scope.exports.get(name)!);
  }

  lacks(star: Import, name: string): boolean {
    const meaning = this.#modules.meaning(star.specifier, star.location.file);
    if (meaning.kind !== 'module' || !isDeclarationFile(meaning.file)) return false;
    const text = this.#modules.peek(meaning.file);
    return !text.includes(name) && !/\bexport\s*(?:type\s*)?[*=]/.test(text);
  }

  scopesOf(star: Import): readonly Scope[] | undefined {
    const module = this.moduleOf(star);
    return module.kind === 'module' && !module.scopes.some((scope) => scope.assigned)
      ? module.scopes
      : undefined;
  }

  #index(scope: Scope): StarIndex {
    return remember(this.#stars, scope, () => new StarIndex(scope, this));
  }
}

/** An import from the module that a `declare module` block is about. */
export function importOf(block: Scope, name: string): Import {
  return { kind: 'import', specifier: block.name, name, location: { file: block.file, start: 0, end: 0 } };
}
