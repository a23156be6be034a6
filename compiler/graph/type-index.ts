/**
 * Which definitions have which types. The combinations of switches differ in few definitions, so they share one
 * index, and each asks only which of the answers it has. So do the analyses before and after an edit.
 */
import type { Definition } from '../definitions/definition.js';
import { familyOf, isAssignable, mightBeAssignable } from '../definitions/matching.js';
import { remember } from '../memo.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Type } from '../source/type.js';
import type { Need } from './need.js';

/** The numbers of the definitions that bear on one wanted type. */
export interface Matches {
  /** Of the same declaration, whatever their type arguments. */
  readonly related: readonly number[];
  readonly certain: readonly number[];
  /** Generic, with arguments that are unknown. */
  readonly possible: readonly number[];
}

interface Sorted extends Matches {
  readonly certain: number[];
  readonly possible: number[];
  /** How many of `related`, which grows with the index, have been judged. */
  judged: number;
}

export class TypeIndex {
  readonly #definitions: Definition[] = [];
  readonly #numbers = new Map<Definition, number>();
  readonly #families = new Map<string, number[]>();
  readonly #matches = new Map<string, Sorted>();
  /** By the number of the definition that asks. A new definition may be a second candidate, so it empties this. */
  #sole: (readonly number[] | undefined)[] = [];

  /** For a later analysis, in which a definition may have other needs. */
  forgetNeeds(): void {
    this.#sole = [];
  }

  /** Adds the definition if it is new. Numbers count from 0. */
  numberOf(definition: Definition): number {
    return this.#numbers.get(definition) ?? this.#add(definition);
  }

  /** Those made from this very class. */
  ofClass(declaration: ClassDeclaration): readonly number[] {
    return (this.#families.get(declaration.id) ?? []).filter((number) => {
      const { origin } = this.#definitions[number]!;
      return origin.kind === 'class' && origin.type.declaration === declaration;
    });
  }

  ofType(type: Type): Matches {
    const matches = this.#matches.get(type.key) ?? this.#begin(type);
    while (matches.judged < matches.related.length) {
      const number = matches.related[matches.judged++]!;
      const { types } = this.#definitions[number]!;
      if (isAssignable(types, type)) matches.certain.push(number);
      else if (mightBeAssignable(types, type)) matches.possible.push(number);
    }
    return matches;
  }

  /** For each need of a definition: the only definition that can meet it, as most have, or else -1. */
  soleCandidates(asker: number, needs: readonly Need[]): readonly number[] {
    return (this.#sole[asker] ??= needs.map(({ query, shape }) => {
      const isPlain = query.kind === 'type' && shape === 'single' && query.qualifiers.length === 0;
      const certain = isPlain ? this.ofType(query.type).certain : [];
      return certain.length === 1 ? certain[0]! : -1;
    }));
  }

  #add(definition: Definition): number {
    if (this.#sole.length > 0) this.#sole = [];
    const number = this.#definitions.push(definition) - 1;
    this.#numbers.set(definition, number);
    for (const type of definition.types) {
      const family = this.#families.get(familyOf(type));
      if (!family) this.#families.set(familyOf(type), [number]);
      else if (family.at(-1) !== number) family.push(number);
    }
    return number;
  }

  #begin(type: Type): Sorted {
    const related = remember(this.#families, familyOf(type), () => []);
    const matches = { related, certain: [], possible: [], judged: 0 };
    this.#matches.set(type.key, matches);
    return matches;
  }
}
