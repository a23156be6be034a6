/** Follows names through scopes, imports and exports to their declarations. */
import { fail } from '../../diagnostics/diagnostic.js';
import { isDeclaration, type Binding, type Import, type Redirect, type Scope } from '../declarations.js';
import { limits } from '../limits.js';
import type { Ambient } from '../modules/ambient.js';
import { isDeclarationFile } from '../parse.js';
import type { Name } from '../syntax.js';
import {
  externalMember,
  isIn,
  merge,
  NOTHING,
  type Entity,
  type Found,
  type Missing,
  type ModuleEntity,
  type Space,
} from './entity.js';
import { isKnownGlobal } from './globals.js';
import { importOf, type Links } from './links.js';

export class Names {
  readonly #links: Links;
  readonly #ambient: Ambient;
  readonly #followed = new Map<Binding, Found>();
  readonly #following = new Set<Binding>();
  #depth = 0;

  constructor(links: Links, ambient: Ambient) {
    this.#links = links;
    this.#ambient = ambient;
  }

  /** A name as a type has it: all but its last part are namespaces. */
  resolve(name: Name, space: Space): Found {
    const found = this.#resolve(name, space);
    if (found.entities.some((entity) => isIn(space, entity)) || name.from || name.path.length === 0)
      return found;
    this.#ambient.loadGlobal(name.path.at(-1)!, name.scope.file);
    return this.#resolve(name, space);
  }

  #resolve({ path, scope, from, location }: Name, space: Space | undefined): Found {
    const [first, ...rest] = from === undefined && path[0] === 'globalThis' ? path.slice(1) : path;
    let found: Found;
    if (from !== undefined)
      found = this.follow([{ kind: 'import', specifier: from, name: first ?? '*', location }]);
    else if (first === undefined) return NOTHING;
    else if (path[0] === 'globalThis') found = this.#global(first);
    else found = this.lookup(first, scope, rest.length > 0 && space !== 'value' ? 'namespace' : space);
    for (const part of rest) found = this.member(found, part);
    return found;
  }

  /** The innermost meaning of a plain name, in any space if none is given. */
  lookup(name: string, from: Scope, space: Space | undefined): Found {
    let other = NOTHING;
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const found = this.#inScope(name, scope);
      if (found.entities.some((entity) => !space || isIn(space, entity))) return found;
      if (other === NOTHING && found.entities.length > 0) other = found;
    }
    // An imported value is not silently taken for the global type of the same name.
    if (other.via) return other;
    const global = this.#global(name);
    return global.entities.length > 0 ? global : other;
  }

  #inScope(name: string, scope: Scope): Found {
    const bindings = scope.locals.get(name);
    const own = bindings ? this.follow(bindings) : NOTHING;
    if (scope.kind === 'file' || (bindings && !bindings.some(isDeclaration))) return own;
    // A block shares its exports with the other blocks of its module or namespace.
    let shared: Found;
    if (scope.kind === 'global') shared = this.#global(name);
    else if (scope.kind === 'namespace') shared = this.member(this.#inScope(scope.name, scope.parent!), name);
    else shared = this.#sharedWith(scope, name);
    if (bindings && !scope.exports.has(name)) return own;
    return { entities: merge([shared, own]).entities };
  }

  #sharedWith(block: Scope, name: string): Found {
    const module = this.#links.moduleOf(importOf(block, name));
    if (module.kind !== 'module') return NOTHING;
    // What a block assigns with `export =` is not in its own scope.
    if (!block.assigned) return this.#exportOf(module, name);
    return this.follow(this.#links.exported(module, name) ?? []);
  }

  #global(name: string): Found {
    if (isKnownGlobal(name)) return { entities: [{ kind: 'external', id: `global#${name}`, name }] };
    const scopes = this.#ambient.exporting(name).filter((scope) => scope.kind === 'global');
    return this.follow(scopes.flatMap((scope) => scope.exports.get(name)!));
  }

  /** An export of a module or a namespace. */
  member({ entities, via }: Found, name: string): Found {
    const found = merge(entities.map((entity) => this.#memberOf(entity, name)));
    return via ? { entities: found.entities, via: { ...via, path: [...via.path, name] } } : found;
  }

  #memberOf(entity: Entity, name: string): Found {
    switch (entity.kind) {
      case 'module':
        return this.#exportOf(entity, name);
      case 'namespace':
        return this.follow(entity.body.exports.get(name) ?? []);
      case 'external':
        return { entities: [externalMember(entity, name)] };
      case 'missing':
        return { entities: [entity] };
      default:
        return NOTHING;
    }
  }

  #exportOf(module: ModuleEntity, name: string): Found {
    const bindings = this.#links.exported(module, name);
    return bindings ? this.follow(bindings) : this.#impliedExport(module, name);
  }

  /** A name that no `export` of the module spells out. */
  #impliedExport(module: ModuleEntity, name: string): Found {
    const assigned = this.#assigned(module);
    const found = assigned ? this.member(assigned, name) : NOTHING;
    if (found.entities.length > 0) return found;
    // The default import of a CommonJS module is the module.
    if (name === 'default') return assigned ?? (isDescribed(module) ? { entities: [module] } : NOTHING);

    const passed = this.#links.opaqueStars(module).map((star) => this.member(this.follow([star]), name));
    const declared = passed.find(({ entities }) =>
      entities.some(({ kind }) => kind !== 'missing' && kind !== 'external'),
    );
    return (
      declared ??
      passed.find(({ entities }) => entities.length > 0) ??
      this.follow(this.#links.augmented(module, name))
    );
  }

  #assigned({ scopes }: ModuleEntity): Found | undefined {
    const assigned = scopes.find((scope) => scope.assigned)?.assigned;
    return assigned && this.follow([assigned]);
  }

  follow(bindings: readonly Binding[]): Found {
    if (bindings.every(isDeclaration)) return { entities: bindings };
    return merge(
      bindings.map((binding) => (isDeclaration(binding) ? { entities: [binding] } : this.#follow(binding))),
    );
  }

  #follow(link: Import | Redirect): Found {
    const known = this.#followed.get(link);
    if (known) return known;
    if (this.#following.has(link)) return missing('cycle', link);
    if (this.#depth >= limits.typeDepth) {
      fail('limit-exceeded', link.location, `a name passes through more than ${limits.typeDepth} aliases`);
    }
    const chain: (Import | Redirect)[] = [];
    this.#depth += 1;
    try {
      let found = this.#walk(link, chain);
      for (const step of chain.toReversed()) {
        if (step.kind === 'import') found = this.#through(step, found);
        if (found.entities.length > 0) this.#followed.set(step, found);
      }
      return found;
    } finally {
      this.#depth -= 1;
      for (const step of chain) this.#following.delete(step);
    }
  }

  /** A loop, since a chain of re-exports can be longer than the stack is deep. */
  #walk(start: Import | Redirect, chain: (Import | Redirect)[]): Found {
    for (let link = start; ;) {
      chain.push(link);
      this.#following.add(link);
      if (link.kind === 'redirect') return this.#resolve(link, undefined);
      const module = this.#links.moduleOf(link);
      if (module.kind !== 'module') {
        return link.name === '*' ? { entities: [module] } : this.#memberOf(module, link.name);
      }
      if (link.name === '*') return this.#assigned(module) ?? { entities: [module] };
      const bindings = this.#links.exported(module, link.name);
      const next = bindings?.length === 1 ? bindings[0]! : undefined;
      if (next?.kind === 'import' && !this.#followed.has(next) && !this.#following.has(next)) {
        link = next;
        continue;
      }
      const found = bindings ? this.follow(bindings) : this.#impliedExport(module, link.name);
      return found.entities.length > 0 ? found : missing('export', link);
    }
  }

  /** Notes the import at which a trail enters a package that we do not compile. */
  #through({ specifier, name, location }: Import, found: Found): Found {
    if (found.via || isDeclarationFile(location.file) || !found.entities.some(isForeign)) return found;
    const path = name === '*' ? [] : [name];
    return { entities: found.entities, via: { kind: 'package', specifier, importer: location.file, path } };
  }
}

function isDescribed({ scopes }: ModuleEntity): boolean {
  return scopes[0]!.moduleKind === 'declaration';
}

function isForeign(entity: Entity): boolean {
  if (entity.kind === 'module') return isDescribed(entity);
  return (
    entity.kind === 'external' || (entity.kind !== 'missing' && entity.scope.moduleKind === 'declaration')
  );
}

function missing(cause: Missing['cause'], link: Import | Redirect): Found {
  const [specifier, name] = link.kind === 'import' ? [link.specifier, link.name] : ['', link.path.join('.')];
  return { entities: [{ kind: 'missing', cause, specifier, name, location: link.location }] };
}
