/** The annotated members of a class and of those it extends. */
import type { Annotations } from '../annotations/annotations.js';
import type { Toolkit } from '../definitions/toolkit.js';
import type { Member } from '../source/model.js';
import type { ClassType } from '../source/type.js';

export interface Owned {
  readonly owner: ClassType;
  readonly member: Member;
}

export interface AnnotatedMember extends Owned {
  readonly annotations: Annotations;
}

export class Members {
  /** The class first, then its parents. */
  readonly lineage: readonly ClassType[];
  /** In the order of `lineage`, and then of the source. */
  readonly annotated: readonly AnnotatedMember[];

  constructor({ sources, annotations }: Toolkit, type: ClassType | undefined) {
    this.lineage = type ? sources.lineage(type) : [];
    this.annotated = this.lineage.flatMap((owner) =>
      owner.declaration.members
        .filter((member) => member.decorators.length > 0 && !member.static)
        .map((member) => ({ owner, member, annotations: annotations.on(member) })),
    );
  }

  /** Those with the annotation, a subclass's first. One that is declared again counts once. */
  marked(...names: readonly string[]): AnnotatedMember[] {
    return this.annotated.length === 0 ? [] : distinct(this.#all(names));
  }

  /** One that is declared again takes the place that it has in the parent. */
  markedParentsFirst(...names: readonly string[]): AnnotatedMember[] {
    if (this.annotated.length === 0) return [];
    const all = this.#all(names);
    const depth = ({ owner }: Owned): number => this.lineage.indexOf(owner);
    return distinct(all.toSorted((a, b) => depth(b) - depth(a))).map((first) =>
      first.member.name.startsWith('#')
        ? first
        : all.find(({ member }) => member.name === first.member.name)!,
    );
  }

  /** The declaration that a call on the instance reaches. */
  find(name: string): Owned | undefined {
    for (const owner of this.lineage) {
      const member = owner.declaration.members.find((own) => own.name === name && !own.static);
      if (member) return { owner, member };
    }
    return undefined;
  }

  /** For an annotated member, the override that a call reaches. */
  effective(owned: Owned): Owned {
    return owned.member.name.startsWith('#') ? owned : (this.find(owned.member.name) ?? owned);
  }

  /** Every instance method, as its most derived declaration. */
  methods(): Owned[] {
    const all = this.lineage.flatMap((owner) =>
      owner.declaration.members.map((member) => ({ owner, member })),
    );
    return distinct(all.filter(({ member }) => !member.static)).filter(
      ({ member }) => member.kind === 'method',
    );
  }

  #all(names: readonly string[]): AnnotatedMember[] {
    return this.annotated.filter(({ annotations }) => names.some((name) => annotations.has(name)));
  }
}

function distinct<T extends Owned>(items: readonly T[]): T[] {
  const seen = new Set<string>();
  return items.filter(({ member: { name } }) => name.startsWith('#') || (!seen.has(name) && seen.add(name)));
}
