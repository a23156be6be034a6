import type { Location } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import { append, remember } from '../memo.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import type { Type } from '../source/type.js';
import type { Definition, DependsOn } from './definition.js';
import { familyOf, isAssignable } from './matching.js';
import { duplicateBean, outcomeOfClash, rivalsAmong, namesOf } from './clashes.js';
import { nameWithFile } from './names.js';

/** How a definition came to be registered, and through which class. */
export interface Via {
  readonly how: 'root' | 'scanned' | 'imported' | 'auto-configured' | 'declared' | 'registered';
  readonly by: ClassDeclaration;
  /** Where a resource lists the bean. */
  readonly at?: Location | undefined;
}

/** A definition's place in the registry. */
export interface Entry {
  /** Grows with the order of registration, and may have gaps. */
  readonly position: number;
  definition: Definition;
  name: string;
  via: Via;
  /** Added by extensions. */
  dependsOn: readonly DependsOn[];
}

const NONE: readonly never[] = [];

/** The definitions so far, in registration order. */
export class Registry {
  /** By position. */
  readonly #entries: (Entry | undefined)[] = [];
  /** By name or alias. Several share a key only while they are classes with the same default name. */
  readonly #claims = new Map<string, Entry[]>();
  /** Those that go by `path#Class`, or once did. */
  readonly #qualified = new Map<string, Entry>();
  readonly #classes = new Map<ClassDeclaration, Entry[]>();
  /** Made when a condition first asks by type. */
  #families: Map<string, Set<Entry>> | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly allowOverriding: boolean,
    private readonly problems: Problems,
    private readonly onOverride: (loser: Definition, winner: Definition) => void,
  ) {}

  entries(): Entry[] {
    return this.#entries.filter((entry) => entry !== undefined);
  }

  named(name: string): Entry | undefined {
    if (name.startsWith('&')) {
      const entry = this.#answeringTo(name.slice(1));
      return entry?.definition.product ? entry : undefined;
    }
    return this.#answeringTo(name);
  }

  /** The first bean that is an instance of this very class, made with `new`. */
  ofClass(declaration: ClassDeclaration): Entry | undefined {
    return this.#classes.get(declaration)?.[0];
  }

  ofType(type: Type): Entry[] {
    if (!this.#families) {
      this.#families = new Map();
      for (const entry of this.entries()) for (const family of this.#familiesOf(entry)) family.add(entry);
    }
    return [...(this.#families.get(familyOf(type)) ?? NONE)]
      .filter(({ definition }) => provides(definition, type))
      .sort((a, b) => a.position - b.position);
  }

  /** `outranked`: an earlier bean keeps the name. `refused`: the name is taken, which is reported. */
  add(definition: Definition, via: Via): Entry | 'outranked' | 'refused' {
    const isFree = definition.aliases.length === 0 && !this.#claims.has(definition.name);
    const rivals = isFree ? NONE : rivalsAmong(this.#claims, definition);
    const [first, ...others] = rivals;
    if (!first) return this.#insert(definition, via);
    for (const rival of rivals) {
      const outcome = outcomeOfClash(rival, { definition, via }, this.allowOverriding);
      if (outcome === 'replaces') continue;
      if (outcome === 'outranked') this.onOverride(definition, rival.definition);
      else this.problems.report(duplicateBean(rival, { definition, via }));
      return outcome;
    }
    for (const rival of rivals) this.onOverride(rival.definition, definition);
    for (const other of others) this.remove(other);
    this.substitute(first, definition, via);
    return first;
  }

  /** The new definition keeps the old one's position. */
  substitute(entry: Entry, definition: Definition, via: Via): void {
    this.#release(entry);
    Object.assign(entry, { definition, via, name: definition.name });
    this.#claim(entry);
  }

  remove(entry: Entry): void {
    if (this.#entries[entry.position] !== entry) return;
    this.#entries[entry.position] = undefined;
    this.#release(entry);
  }

  #answeringTo(name: string): Entry | undefined {
    const claims = this.#claims.get(name) ?? NONE;
    if (claims.length === 1) return claims[0];
    const qualified = this.#qualified.get(name);
    return qualified?.name === name
      ? qualified
      : claims.find((entry) => entry.definition.qualifiedName === undefined);
  }

  #insert(definition: Definition, via: Via): Entry {
    const entry = { position: this.#entries.length, definition, name: definition.name, via, dependsOn: NONE };
    this.#entries.push(entry);
    this.#claim(entry);
    return entry;
  }

  #claim(entry: Entry): void {
    const { origin, name, aliases } = entry.definition;
    if (origin.kind === 'class') append(this.#classes, origin.type.declaration, entry);
    if (this.#families) for (const family of this.#familiesOf(entry)) family.add(entry);
    this.#claimName(name, entry);
    for (const alias of aliases) this.#claimName(alias, entry);
  }

  #claimName(name: string, entry: Entry): void {
    const claims = this.#claims.get(name);
    if (!claims) return void this.#claims.set(name, [entry]);
    claims.push(entry);
    // Any between these two were renamed when they came.
    for (const claimant of [claims[0]!, entry]) this.#rename(claimant, name, true);
  }

  #release(entry: Entry): void {
    const { origin } = entry.definition;
    if (origin.kind === 'class') drop(this.#classes, origin.type.declaration, entry);
    if (this.#families) for (const family of this.#familiesOf(entry)) family.delete(entry);
    this.#qualified.delete(entry.name);
    for (const name of namesOf(entry.definition)) {
      const rest = drop(this.#claims, name, entry);
      if (rest.length === 1) this.#rename(rest[0]!, name, false);
    }
  }

  #rename(entry: Entry, claimed: string, isShared: boolean): void {
    const { name, qualifiedName, location } = entry.definition;
    if (name !== claimed || qualifiedName === undefined) return;
    const holder = this.#qualified.get(qualifiedName);
    const isTaken = holder !== undefined && holder !== entry && holder.name === qualifiedName;
    const own = isTaken ? nameWithFile(this.sources, qualifiedName, location.file) : qualifiedName;
    entry.name = isShared ? own : name;
    this.#qualified.set(own, entry);
  }

  #familiesOf({ definition: { types, product } }: Entry): Set<Entry>[] {
    return (product ? [...types, ...product.types] : types).map((type) =>
      remember(this.#families!, familyOf(type), () => new Set()),
    );
  }
}

/** Whether the bean, or the product that it stands for, is of the type. */
export function provides({ types, product }: Definition, type: Type): boolean {
  return isAssignable(types, type) || (product !== undefined && isAssignable(product.types, type));
}

/** Gives those that remain under the key. */
function drop<Key>(map: Map<Key, Entry[]>, key: Key, entry: Entry): Entry[] {
  const rest = map.get(key)!.filter((other) => other !== entry);
  if (rest.length > 0) map.set(key, rest);
  else map.delete(key);
  return rest;
}
