import { error } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Type } from '../source/type.js';
import type { Definition, DependsOn } from './definition.js';
import { isAssignable } from './matching.js';

/** How a definition came to be registered, and through which class. */
export interface Via {
  readonly how: 'root' | 'scanned' | 'imported' | 'auto-configured' | 'declared' | 'registered';
  readonly by: ClassDeclaration;
}

/** A definition's place in the registry. */
export interface Entry {
  definition: Definition;
  name: string;
  via: Via;
  /** Added by extensions. */
  dependsOn: readonly DependsOn[];
}

/** The definitions so far, in registration order, with Spring's rules for names that collide. */
export class Registry {
  readonly #entries = new Set<Entry>();
  /** By name or alias. Several share a key only while they are classes with the same default name. */
  readonly #claims = new Map<string, Entry[]>();
  readonly #classes = new Map<ClassDeclaration, Entry>();

  constructor(
    private readonly allowOverriding: boolean,
    private readonly problems: Problems,
    private readonly onOverride: (loser: Entry, winner: Definition) => void,
  ) {}

  entries(): Entry[] {
    return [...this.#entries];
  }

  named(name: string): Entry | undefined {
    const isFactory = name.startsWith('&');
    const wanted = isFactory ? name.slice(1) : name;
    const claims = this.#claims.get(wanted) ?? [];
    const entry = claims.length === 1 ? claims[0] : this.entries().find((other) => other.name === wanted);
    return isFactory && !entry?.definition.product ? undefined : entry;
  }

  /** The first bean that is an instance of this very class, made with `new`. */
  ofClass(declaration: ClassDeclaration): Entry | undefined {
    return this.#classes.get(declaration);
  }

  ofType(type: Type): Entry[] {
    return this.entries().filter(
      ({ definition }) =>
        isAssignable(definition.types, type) ||
        (definition.product && isAssignable(definition.product.types, type)),
    );
  }

  /** Undefined when the name is taken, which is reported. */
  add(definition: Definition, via: Via): Entry | undefined {
    const rivals = this.#rivalsOf(definition);
    if (rivals.length === 0) return this.#insert(definition, via);
    const refusal = rivals.find((rival) => !this.#mayReplace(definition, via, rival));
    if (refusal) return void this.#reportDuplicate(definition, refusal);

    const [first, ...others] = rivals as [Entry, ...Entry[]];
    for (const rival of rivals) this.onOverride({ ...rival }, definition);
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
    if (this.#entries.delete(entry)) this.#release(entry);
  }

  #rivalsOf(definition: Definition): Entry[] {
    const claimants = keysOf(definition).flatMap((key) => this.#claims.get(key) ?? []);
    return [...new Set(claimants)].filter((entry) => !canShareName(definition, entry.definition));
  }

  #mayReplace(later: Definition, via: Via, rival: Entry): boolean {
    const { origin } = later;
    const earlier = rival.definition;
    if (via.how === 'scanned' && rival.via.how === 'scanned') return false;
    if (origin.kind !== 'method') return this.allowOverriding;
    if (earlier.origin.kind === 'class') {
      if (earlier.origin.type.declaration === origin.configuration) return false;
      return this.allowOverriding || earlier.type.key === later.type.key;
    }
    const isSibling =
      earlier.origin.kind === 'method' && earlier.origin.configuration === origin.configuration;
    return this.allowOverriding && !isSibling;
  }

  #insert(definition: Definition, via: Via): Entry {
    const entry = { definition, name: definition.name, via, dependsOn: [] };
    this.#entries.add(entry);
    this.#claim(entry);
    return entry;
  }

  #claim(entry: Entry): void {
    const { origin } = entry.definition;
    if (origin.kind === 'class' && !this.#classes.has(origin.type.declaration)) {
      this.#classes.set(origin.type.declaration, entry);
    }
    for (const key of keysOf(entry.definition))
      this.#setClaims(key, [...(this.#claims.get(key) ?? []), entry]);
  }

  #release(entry: Entry): void {
    const { origin } = entry.definition;
    if (origin.kind === 'class' && this.ofClass(origin.type.declaration) === entry) {
      this.#classes.delete(origin.type.declaration);
    }
    for (const key of keysOf(entry.definition)) {
      this.#setClaims(
        key,
        this.#claims.get(key)!.filter((other) => other !== entry),
      );
    }
  }

  #setClaims(key: string, claims: Entry[]): void {
    this.#claims.set(key, claims);
    for (const entry of claims) {
      const { name, qualifiedName } = entry.definition;
      if (name === key) entry.name = claims.length > 1 ? (qualifiedName ?? name) : name;
    }
  }

  #reportDuplicate(definition: Definition, rival: Entry): void {
    const other = rival.definition;
    const name = keysOf(definition).find((key) => keysOf(other).includes(key));
    this.problems.report(
      error('duplicate-bean', definition.location, `two beans are named '${name}'`, {
        notes: [{ text: `the other is ${other.label} ({at})`, location: other.location }],
        help: this.allowOverriding
          ? 'rename one of them'
          : 'rename one of them, or set allowOverriding on @Application to let a later @Bean win',
      }),
    );
  }
}

function keysOf(definition: Definition): readonly string[] {
  return [definition.name, ...definition.aliases];
}

/** Default names give way to each other. A package's also gives way to a chosen one, as it can't be renamed. */
function canShareName(a: Definition, b: Definition): boolean {
  if (a.qualifiedName !== undefined && b.qualifiedName !== undefined)
    return a.qualifiedName !== b.qualifiedName;
  return yieldsName(a, b) || yieldsName(b, a);
}

function yieldsName(own: Definition, other: Definition): boolean {
  return own.packaged && own.qualifiedName !== undefined && own.type.key !== other.type.key;
}
