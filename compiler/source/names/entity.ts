/** What a name leads to once imports and exports are followed. */
import type { BrokenImport, ValueReference } from '../constant.js';
import type { Declaration, Scope } from '../declarations.js';

export type Entity = Declaration | ModuleEntity | External | Missing;

export interface ModuleEntity {
  readonly kind: 'module';
  /** A file's scope, or the blocks that declare an ambient module. */
  readonly scopes: readonly Scope[];
}

/** A global of the language or the host, or something in a package that has no declarations. */
export interface External {
  readonly kind: 'external';
  readonly id: string;
  readonly name: string;
}

/** The place where the trail ends. */
export interface Missing extends BrokenImport {
  readonly kind: 'missing';
  readonly cause: 'module' | 'export' | 'cycle';
  readonly name: string;
}

export type PackageReference = ValueReference & { readonly kind: 'package' };

export interface Found {
  /** Several where declarations merge, or where a type and a value share the name. */
  readonly entities: readonly Entity[];
  /** The import by which the trail left the code that we compile. */
  readonly via?: PackageReference | undefined;
}

export const NOTHING: Found = { entities: [] };

export type Space = 'type' | 'value' | 'namespace';

const KINDS: Readonly<Record<Space, ReadonlySet<Entity['kind']>>> = {
  type: new Set(['class', 'interface', 'alias', 'enum', 'external', 'missing']),
  value: new Set(['class', 'enum', 'variable', 'function', 'namespace', 'module', 'external', 'missing']),
  namespace: new Set(['namespace', 'module', 'enum', 'external', 'missing']),
};

export function isIn(space: Space, entity: Entity): boolean {
  return KINDS[space].has(entity.kind);
}

/** The entity that stands for all that merge in a space: a class, else the first that is no mere container. */
export function principal({ entities }: Found, space: Space): Entity | undefined {
  const rank = ({ kind }: Entity): number =>
    kind === 'class' ? 0 : kind === 'missing' ? 3 : kind === 'namespace' || kind === 'module' ? 2 : 1;
  let best: Entity | undefined;
  for (const entity of entities)
    if (isIn(space, entity) && (!best || rank(entity) < rank(best))) best = entity;
  return best;
}

export function merge(results: readonly Found[]): Found {
  if (results.length === 1) return results[0]!;
  const entities = [...new Set(results.flatMap((result) => result.entities))];
  return { entities, via: results.find((result) => result.via)?.via };
}

/** These modules of Node are their class. */
const SELF_NAMED = /^(?:node:events#\.EventEmitter|node:stream#\.Stream)$/;

/** A whole module without declarations. */
export function untypedModule(id: string, specifier: string): External {
  const own = id === 'node:events' ? 'EventEmitter' : id === 'node:stream' ? 'Stream' : specifier;
  return { kind: 'external', id: `${id}#`, name: own };
}

export function externalMember(parent: External, name: string): External {
  const id = `${parent.id}.${name}`;
  // In CommonJS the default export is the module, so `pg.Pool` and `{ Pool }` are one.
  const isModule = (name === 'default' && parent.id.endsWith('#')) || SELF_NAMED.test(id);
  return isModule ? parent : { kind: 'external', id, name };
}

export function explain({ cause, specifier, name }: Missing): string {
  if (cause === 'module') return `'${specifier}' cannot be found`;
  return cause === 'export' ? `'${specifier}' exports no ${name}` : `${name} is re-exported in a circle`;
}

export function helpForImport({ expected }: BrokenImport): string {
  if (expected === 'alias')
    return "correct the path, or add this alias to `paths` in tsconfig.json; a bundler's own aliases are not read";
  return expected === 'package'
    ? 'install the package, or correct the import'
    : 'correct the path of the import';
}
