/** Chooses the beans for a need, by Spring's rules. */
import type { Definition, Origin } from '../definitions/definition.js';
import { hasExactly } from '../definitions/matching.js';
import type { Type } from '../source/type.js';
import type { Bean, Link } from './graph.js';
import type { Need, Query, TypeQuery } from './need.js';
import type { TypeIndex } from './type-index.js';

export type Choice =
  Link | { readonly failure: 'missing' } | { readonly failure: 'ambiguous'; readonly among: readonly Bean[] };

const MISSING = { failure: 'missing' } as const;

export class Chooser {
  /** By its definition's number in the index, each bean as a list of one, which is what most needs are given. */
  readonly #alone: (readonly [Bean] | undefined)[] = [];
  /** By the bean's index. */
  readonly #numbers: readonly number[];
  #byName: Map<string, Bean> | undefined;

  constructor(
    readonly beans: readonly Bean[],
    private readonly index: TypeIndex,
  ) {
    this.#numbers = beans.map((bean) => {
      const number = index.numberOf(bean.definition);
      this.#alone[number] = [bean];
      return number;
    });
  }

  /** The bean's needs, met. Those that leave anything to choose go to `link`. */
  linksOf(bean: Bean, link: (need: Need, requester: Bean) => Link): Link[] {
    const { needs } = bean.blueprint;
    const sole = this.index.soleCandidates(this.#numbers[bean.index]!, needs);
    return needs.map((need, at) => {
      const targets = sole[at]! < 0 ? undefined : this.#alone[sole[at]!];
      return targets ? { need, targets } : link(need, bean);
    });
  }

  choose(need: Need, requester: Bean | undefined): Choice {
    const { query } = need;
    if (query.kind !== 'type') {
      const target = this.#identified(query);
      return target ? { need, targets: [target] } : MISSING;
    }
    const choice =
      need.shape === 'single'
        ? this.#chooseOne(need, query, requester)
        : this.#collect(need, query, requester);
    return choice === MISSING && query.otherwise ? { need, targets: [] } : choice;
  }

  /** Beans of the same declaration, whatever their type arguments. */
  relatedTo(type: Type): readonly Bean[] {
    return this.#present(this.index.ofType(type).related);
  }

  named(name: string): Bean | undefined {
    this.#byName ??= new Map(this.beans.flatMap((bean) => namesOf(bean).map((key) => [key, bean] as const)));
    return this.#byName.get(name);
  }

  #identified(query: Exclude<Query, TypeQuery>): Bean | undefined {
    if (query.kind === 'name') return this.named(query.name);
    if (query.kind === 'class') return this.#present(this.index.ofClass(query.declaration))[0];
    const isMethod = (origin: Origin): boolean =>
      query.kind === 'method' &&
      origin.kind === 'method' &&
      origin.configuration === query.configuration &&
      origin.member.name === query.name;
    const matches = ({ origin }: Definition): boolean =>
      origin.kind === 'replacement' ? origin.methods.some(isMethod) : isMethod(origin);
    const found = this.beans.find(({ definition }) =>
      query.kind === 'definition' ? definition === query.definition : matches(definition),
    );
    // As in Spring, a call goes by name, so it gives the bean that overrode the method or made it back off.
    return found ?? (query.kind === 'method' ? this.named(query.beanName) : undefined);
  }

  #chooseOne(need: Need, query: TypeQuery, requester: Bean | undefined): Choice {
    const all = this.#candidates(query.type, query.qualifiers);
    if (all.length === 1) return { need, targets: all };
    // The requester and the beans that it declares are a last resort.
    const others = all.filter((bean) => !isOwn(bean, requester));
    const fitting = others.length > 0 ? others : all;
    const exact = fitting.filter(({ definition }) => hasExactly(definition.types, query.type));
    const candidates = exact.length > 0 ? exact : fitting;
    if (candidates.length <= 1) return candidates.length === 1 ? { need, targets: candidates } : MISSING;

    for (const [rule, test] of tieBreakers(query)) {
      const targets = candidates.filter(test);
      if (targets.length === 1) return { need, targets, contest: { candidates, rule } };
      if (targets.length > 1 && rule === PRIMARY) return { failure: 'ambiguous', among: targets };
    }
    return { failure: 'ambiguous', among: candidates };
  }

  #collect(need: Need, query: TypeQuery, requester: Bean | undefined): Choice {
    const wholes = this.#candidates(query.whole!, query.qualifiers).filter((bean) => bean !== requester);
    const named = wholes.filter((bean) => query.qualifiers.length > 0 || answersTo(bean, query.name));
    if (named.length === 1) return { need, targets: named };

    const all = this.#candidates(query.type, query.qualifiers).filter((bean) => bean !== requester);
    const others = all.filter((bean) => !isOwn(bean, requester));
    if (all.length > 0) return { need, targets: others.length > 0 ? others : all };
    return wholes.length > 0 ? this.#chooseOne(need, { ...query, type: query.whole! }, requester) : MISSING;
  }

  /** Generic beans whose own arguments are unknown count only when no other fits. */
  #candidates(type: Type, qualifiers: readonly string[]): readonly Bean[] {
    const { certain, possible } = this.index.ofType(type);
    const found = qualified(this.#present(certain), qualifiers);
    return found.length > 0 ? found : qualified(this.#present(possible), qualifiers);
  }

  /** In registration order. */
  #present(numbers: readonly number[]): readonly Bean[] {
    if (numbers.length === 1) return this.#alone[numbers[0]!] ?? [];
    return numbers.flatMap((number) => this.#alone[number] ?? []).sort((a, b) => a.index - b.index);
  }
}

function qualified(beans: readonly Bean[], qualifiers: readonly string[]): readonly Bean[] {
  if (qualifiers.length === 0) return beans;
  return beans.filter((bean) =>
    qualifiers.every((own) => bean.definition.qualifiers.includes(own) || answersTo(bean, own)),
  );
}

const PRIMARY = 'it is @Primary';

function tieBreakers({ name, qualifiers }: TypeQuery): [string, (bean: Bean) => boolean][] {
  return [
    [PRIMARY, (bean) => bean.definition.primary],
    ['it is the only one that is not a @Fallback', (bean) => !bean.definition.fallback],
    [`it is named '${name}', as the injection point is`, (bean) => answersTo(bean, name)],
    ['it is named as the qualifier is', (bean) => qualifiers.some((qualifier) => answersTo(bean, qualifier))],
  ];
}

/** A `FactoryBean` has its product's names with `&` before them. */
export function namesOf({ name, definition }: Pick<Bean, 'name' | 'definition'>): string[] {
  return [name, ...definition.aliases.map((alias) => (definition.product ? `&${alias}` : alias))];
}

function answersTo({ name, definition }: Bean, wanted: string | undefined): boolean {
  return wanted !== undefined && (name === wanted || definition.aliases.includes(wanted));
}

function isOwn(bean: Bean, requester: Bean | undefined): boolean {
  if (!requester || bean === requester) return bean === requester;
  const { origin } = bean.definition;
  const asker = requester.definition.origin;
  if (origin.kind === 'product') return origin.factory === requester.definition;
  return (
    origin.kind === 'method' &&
    asker.kind === 'class' &&
    !origin.member.static &&
    origin.configuration === asker.type.declaration
  );
}
