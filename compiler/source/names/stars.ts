import type { Binding, Import, Scope } from '../declarations.js';

/** How the index reaches other modules. */
export interface StarTargets {
  /** Whether the module cannot give this name, as far as can be told without parsing it. */
  lacks(star: Import, name: string): boolean;
  /** Undefined when the module's exports cannot be listed. */
  scopesOf(star: Import): readonly Scope[] | undefined;
}

/**
 * The names that a module passes on with `export *`, at any depth. It opens modules only until a name is
 * found, and goes on from there for the next, so a barrel is walked once however often it is asked.
 */
export class StarIndex {
  /** Those whose exports cannot be listed. Complete once a name has not been found. */
  readonly opaque: Import[] = [];
  readonly #targets: StarTargets;
  readonly #found = new Map<string, readonly Binding[]>();
  readonly #seen = new Set<Scope>();
  readonly #pending: Import[];
  readonly #passed = new Set<Import>();

  constructor(scope: Scope, targets: StarTargets) {
    this.#targets = targets;
    this.#seen.add(scope);
    this.#pending = scope.stars.toReversed();
  }

  find(name: string): readonly Binding[] | undefined {
    for (const star of this.#passed) {
      if (this.#found.has(name)) break;
      if (this.#targets.lacks(star, name)) continue;
      this.#open(star, this.#targets.scopesOf(star));
      this.#passed.delete(star);
    }
    while (!this.#found.has(name) && this.#pending.length > 0) {
      // It stays pending until it has loaded, so that a syntax error in it is met again.
      const star = this.#pending.at(-1)!;
      const lacks = this.#targets.lacks(star, name);
      const scopes = lacks ? undefined : this.#targets.scopesOf(star);
      this.#pending.pop();
      if (lacks) this.#passed.add(star);
      else this.#open(star, scopes);
    }
    return this.#found.get(name);
  }

  #open(star: Import, scopes: readonly Scope[] | undefined): void {
    if (!scopes) this.opaque.push(star);
    for (const scope of scopes ?? []) {
      if (this.#seen.has(scope)) continue;
      this.#seen.add(scope);
      for (const [name, bindings] of scope.exports)
        if (!this.#found.has(name)) this.#found.set(name, bindings);
      for (const inner of scope.stars.toReversed()) this.#pending.push(inner);
    }
  }
}
