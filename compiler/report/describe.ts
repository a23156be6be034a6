import type { EntryPoint } from '../analysis/entry-point.js';
import { describeChoices, type Variant } from '../analysis/variants.js';
import type { Application } from '../definitions/application.js';
import type { Definition } from '../definitions/definition.js';
import { displayName } from '../definitions/names.js';
import type { Via } from '../definitions/registry.js';
import type { Toolkit } from '../definitions/toolkit.js';
import type { Location } from '../diagnostics/diagnostic.js';
import { Locator } from '../diagnostics/locate.js';
import { allTargets, type Bean, type Link } from '../graph/graph.js';
import { rejectedBeans, rejectedTargets } from '../graph/near-misses.js';
import { append, remember } from '../memo.js';
import type { Analysis } from '../model.js';
import { compareText } from '../paths.js';
import type { Selection } from '../plan/selection.js';
import type {
  ApplicationDescription,
  BeanDescription,
  ConditionsDescription,
  DependencyDescription,
  Description,
  EntryPointDescription,
  RejectedDescription,
  When,
} from './description.js';

export function describe({ toolkit, entryPoints }: Analysis): Description {
  const locator = new Locator(toolkit.sources);
  const byApplication = new Map<Application, EntryPoint[]>();
  for (const point of entryPoints) append(byApplication, point.wiring.plan.application, point);
  const applications = [...byApplication].map(([application, points]) =>
    new Describer(toolkit, locator, application, points[0]!.variants).describe(points),
  );
  return { applications };
}

class Describer {
  /** By name, the definitions that have it in some combination. */
  readonly #owners = new Map<string, Set<Definition>>();

  constructor(
    private readonly toolkit: Toolkit,
    private readonly locator: Locator,
    private readonly application: Application,
    private readonly variants: readonly Variant[],
  ) {
    for (const { graph } of variants) {
      for (const { name, definition } of graph.beans)
        remember(this.#owners, name, () => new Set()).add(definition);
    }
  }

  describe(points: readonly EntryPoint[]): ApplicationDescription {
    const { roots, location, switches } = this.application;
    const everywhere = (list: (variant: Variant) => Iterable<string>): string[] =>
      [...new Set(this.variants.flatMap((variant) => [...list(variant)]))].sort(compareText);
    return {
      root: roots.map((root) => displayName(root.declaration)).join(', '),
      location: this.#place(location),
      switches: Object.fromEntries(switches.map(({ key, values }) => [key, values])),
      entryPoints: points.map((point) => this.#entryPoint(point)),
      beans: this.#beans(),
      rejected: this.#merged(this.variants, (variant) => this.#rejected(variant)),
      conditions: this.#merged(this.variants, (variant) => this.#conditions(variant)).sort((a, b) =>
        compareText(a.label, b.label),
      ),
      exclusions: everywhere(({ collected }) => collected.journal.exclusions),
      unconditional: everywhere((variant) => this.#unconditional(variant)),
      frozenKeys: everywhere(({ collected }) => collected.environment.frozenKeys()),
    };
  }

  #beans(): BeanDescription[] {
    const occurrences = new Map<string, Map<Variant, Bean>>();
    const fullestFirst = this.variants.toSorted((a, b) => b.graph.beans.length - a.graph.beans.length);
    for (const variant of fullestFirst) {
      for (const bean of variant.graph.beans)
        remember(occurrences, this.#idOf(bean), () => new Map()).set(variant, bean);
    }
    const firsts = [...occurrences].map(([id, beans]) => ({
      id,
      beans,
      first: beans.values().next().value!,
    }));
    return firsts
      .sort((a, b) => a.first.index - b.first.index)
      .map(({ id, beans, first: { name, definition, via } }) => {
        const { aliases, label, type, location, scope, lazy, eager, primary, fallback } = definition;
        const present = this.variants.filter((variant) => beans.has(variant));
        return {
          id,
          name,
          aliases,
          label,
          type: type.text,
          location: this.#place(location),
          scope,
          lazy: scope === 'singleton' && !eager && (lazy || this.application.lazyInit),
          primary,
          fallback,
          origin: describeVia(via),
          when: this.#when(present, this.variants),
          dependencies: this.#merged(present, (variant) => this.#dependencies(beans.get(variant)!.links)),
        };
      });
  }

  #dependencies(links: readonly Link[]): DependencyDescription[] {
    return links.flatMap(({ need: { role, access, location }, targets, contest }) =>
      targets.map((target) => ({
        bean: this.#idOf(target),
        role,
        access,
        location: this.#place(location),
        beat: contest?.candidates.filter((other) => other !== target).map((other) => this.#idOf(other)),
        rule: contest?.rule,
      })),
    );
  }

  #entryPoint({ start, selections, wiring }: EntryPoint): EntryPointDescription {
    const lookupsIn = (variant: Variant): Link[] =>
      selections[this.variants.indexOf(variant)]!.outside.filter((link) => link.need !== wiring.handler);
    const deferred = selections.flatMap((selection) =>
      [...selection.deferred].map((bean) => this.#idOf(bean)),
    );
    return {
      location: this.#place(start.site.location),
      handler: start.handler && displayName(start.handler.declaration),
      slice: start.handler && Object.fromEntries(selections.flatMap((selection) => this.#slice(selection))),
      deferred: [...new Set(deferred)],
      lookups: this.#merged(this.variants, (variant) => this.#dependencies(lookupsIn(variant))),
    };
  }

  /** Breadth first, so each bean is explained by the shortest way to it. */
  #slice({ roots }: Selection): [string, string][] {
    const reasons = new Map(roots);
    for (const bean of reasons.keys()) {
      for (const target of allTargets(bean))
        if (!reasons.has(target)) reasons.set(target, `${this.#idOf(bean)} needs it`);
    }
    return [...reasons].map(([bean, reason]) => [this.#idOf(bean), reason]);
  }

  #rejected({ collected: { journal } }: Variant): RejectedDescription[] {
    const names = new Map(
      rejectedBeans(this.toolkit, journal).map(({ target, definition }) => [target, definition.name]),
    );
    return rejectedTargets(this.toolkit, journal).map(([target, { reason, remedy }]) => ({
      label: target.label,
      name: names.get(target),
      location: this.#place(target.location),
      reason,
      remedy,
    }));
  }

  #conditions({ collected }: Variant): ConditionsDescription[] {
    return [...collected.journal.outcomes].map(([{ label, location }, asked]) => {
      const outcomes = [...asked.values()].map(({ match, message }) => ({ match, message }));
      return {
        label,
        location: this.#place(location),
        match: outcomes.every(({ match }) => match),
        outcomes,
      };
    });
  }

  #unconditional({ collected: { journal } }: Variant): string[] {
    const { layers } = this.toolkit;
    return [...journal.autoConfigurations].flatMap(([declaration, name]) =>
      journal.outcomes.has(layers.targetOf(declaration)) ? [] : name,
    );
  }

  /** Each distinct item once, with the combinations that have it unless all of `among` do. */
  #merged<T extends object>(
    among: readonly Variant[],
    list: (variant: Variant) => readonly T[],
  ): (T & { when: When })[] {
    const found = new Map<string, { item: T; variants: Set<Variant> }>();
    for (const variant of among) {
      for (const item of list(variant))
        remember(found, JSON.stringify(item), () => ({ item, variants: new Set() })).variants.add(variant);
    }
    return [...found.values()].map(({ item, variants }) => ({
      ...item,
      when: this.#when([...variants], among),
    }));
  }

  #when(some: readonly Variant[], among: readonly Variant[]): When {
    return some.length === among.length
      ? undefined
      : describeChoices(
          this.application.switches,
          some.map(({ choice }) => choice),
        );
  }

  #idOf({ name, definition }: Bean): string {
    return this.#owners.get(name)!.size > 1 ? `${name} (${definition.label})` : name;
  }

  #place(location: Location): string {
    return this.locator.place(location);
  }
}

function describeVia({ how, by }: Via): string {
  return how === 'root'
    ? 'the root'
    : `${how} ${how === 'auto-configured' ? 'for' : 'by'} ${displayName(by)}`;
}
