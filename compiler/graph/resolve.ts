import type { Collected } from '../definitions/collect.js';
import type { Definition } from '../definitions/definition.js';
import { isAssignable, isWildcard } from '../definitions/matching.js';
import type { Entry } from '../definitions/registry.js';
import type { Toolkit } from '../definitions/toolkit.js';
import type { Problems } from '../diagnostics/problems.js';
import { Kept } from '../kept.js';
import { reach, remember } from '../memo.js';
import { isNamed, type NamedType } from '../source/type.js';
import { dependsOnNeeds, readBlueprint, type Blueprint } from './blueprint.js';
import { Chooser } from './chooser.js';
import { directTargets, plays, type Bean, type Link } from './graph.js';
import { needOf, ROLES, type Need, type Role } from './need.js';
import { findCycles } from './rules/cycles.js';
import { findScopeMismatches } from './rules/scopes.js';
import { UnmetNeeds } from './rules/unmet-needs.js';
import { checkAccessors, findWaitingProviders } from './rules/waiting-providers.js';
import { TypeIndex } from './type-index.js';

/** The beans of one combination of switches, with every need met or reported. */
export interface Graph {
  readonly beans: readonly Bean[];
  /** Meets a need from outside the beans, such as a `lookup`. */
  link(need: Need, problems: Problems): Link;
}

/** Resolves the graphs of one analysis, which share each definition's blueprint. */
export class Resolver {
  readonly #index: TypeIndex;
  readonly #blueprints: Map<Definition, Blueprint>;
  /** Needs whose targets differ by application keep one identity, so that combinations can be merged. */
  readonly #givenNeeds = new Map<Definition, Partial<Record<Role, Need>>>();

  constructor(
    private readonly toolkit: Toolkit,
    kept = new Kept(),
  ) {
    this.#blueprints = kept.table('blueprints', 'injections');
    this.#index = kept.whole('types of definitions', () => new TypeIndex());
    this.#index.forgetNeeds();
  }

  resolve(collected: Collected, problems: Problems): Graph {
    const { beans, dependsOn } = this.#beansOf(collected.entries);
    const chooser = new Chooser(beans, this.#index);
    const unmet = new UnmetNeeds(this.toolkit, collected.journal, chooser);
    const link = (need: Need, requester?: Bean): Link => {
      const choice = chooser.choose(need, requester);
      if (!('failure' in choice)) return choice;
      unmet.add(need, requester, 'among' in choice ? choice.among : undefined);
      return { need, targets: [] };
    };

    for (const bean of beans) bean.links = chooser.linksOf(bean, link);
    for (const [bean, needs] of dependsOn) {
      this.#addLink(
        bean,
        'depends-on',
        needs.flatMap((need) => link(need, bean).targets),
      );
    }
    this.#addProcessors(beans);
    for (const rule of [() => unmet.take(), findCycles, findScopeMismatches, findWaitingProviders]) {
      for (const diagnostic of rule(beans)) problems.report(diagnostic);
    }
    return {
      beans,
      link(need, into) {
        const result = link(need);
        for (const diagnostic of [...unmet.take(), ...checkAccessors([result])]) into.report(diagnostic);
        return result;
      },
    };
  }

  #beansOf(entries: readonly Entry[]): { beans: Bean[]; dependsOn: Map<Bean, Need[]> } {
    const beans: Bean[] = [];
    const dependsOn = new Map<Bean, Need[]>();
    for (const entry of entries) {
      const add = (definition: Definition, name: string): Bean => {
        const blueprint = this.#blueprints.get(definition) ?? this.#read(definition);
        const bean = { index: beans.length, name, definition, blueprint, via: entry.via, links: [] };
        beans.push(bean);
        return bean;
      };
      const { product } = entry.definition;
      const bean = add(entry.definition, product ? `&${entry.name}` : entry.name);
      if (product) add(product, entry.name);
      if (entry.dependsOn.length > 0) dependsOn.set(bean, dependsOnNeeds(this.toolkit, entry));
    }
    return { beans, dependsOn };
  }

  #read(definition: Definition): Blueprint {
    const blueprint = readBlueprint(this.toolkit, definition);
    this.#blueprints.set(definition, blueprint);
    return blueprint;
  }

  /** Post-processors come first, so they and what they need are not processed themselves. */
  #addProcessors(beans: readonly Bean[]): void {
    const processors = beans.filter((bean) => plays(bean, 'BeanPostProcessor'));
    if (processors.length === 0) return;
    const early = reach(processors, directTargets);
    for (const bean of beans) {
      // A test's stand-in is used as it was given.
      if (!early.has(bean) && bean.definition.origin.kind !== 'replacement')
        this.#addLink(
          bean,
          'processor',
          processors.filter((processor) => processes(processor, bean)),
        );
    }
  }

  #addLink(bean: Bean, role: Role, targets: readonly Bean[]): void {
    if (targets.length === 0) return;
    const needs = remember(this.#givenNeeds, bean.definition, (): Partial<Record<Role, Need>> => ({}));
    bean.links.push({
      need: (needs[role] ??= needOf(role, { kind: 'given' }, bean.definition.location)),
      targets,
    });
    bean.links.sort((a, b) => ROLES.indexOf(a.need.role) - ROLES.indexOf(b.need.role));
  }
}

function processes(processor: Bean, bean: Bean): boolean {
  return processor.blueprint.types.some((type) => {
    if (!isNamed(type, 'prewire#BeanPostProcessor')) return false;
    const [wanted] = (type as NamedType).args;
    return (
      !wanted || isWildcard(wanted) || wanted.text === 'object' || isAssignable(bean.blueprint.types, wanted)
    );
  });
}
