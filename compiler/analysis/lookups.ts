import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Problems } from '../diagnostics/problems.js';
import type { Bean, Link } from '../graph/graph.js';
import { remember } from '../memo.js';
import type { Switch } from '../plan/branches.js';
import type { Module } from '../source/model.js';
import type { Calls, Lookup } from './calls.js';
import type { ModuleGraph } from './module-graph.js';
import { acrossCombinations, type Variant } from './variants.js';

/** The `lookup`s that one entry point must answer: those in code that its entries or its beans can run. */
export class Lookups {
  /** With the files from which each is reached. */
  readonly #reachers = new Map<Lookup, ReadonlySet<string>>();
  readonly #answers = new Map<Lookup, Map<Variant, { link: Link; diagnostics: Diagnostic[] }>>();

  constructor(
    calls: Calls,
    graph: ModuleGraph,
    modules: readonly Module[],
    private readonly entries: readonly string[],
  ) {
    for (const module of modules) {
      const { lookups } = calls.in(module);
      const reachers = lookups.length > 0 ? graph.importersOf(module.file, modules) : new Set<string>();
      for (const lookup of lookups) this.#reachers.set(lookup, reachers);
    }
  }

  linksFor(variant: Variant, beans: readonly Bean[]): Link[] {
    return [...this.#reachers].flatMap(([lookup, reachers]) => {
      const isLive =
        this.entries.some((entry) => reachers.has(entry)) ||
        beans.some((bean) => reachers.has(bean.definition.location.file));
      if (!isLive) return [];
      const answers = remember(this.#answers, lookup, () => new Map());
      const { injection } = lookup;
      if (injection.kind !== 'bean') return [];
      return remember(answers, variant, () => {
        const problems = new Problems();
        return { link: variant.graph.link(injection.need, problems), diagnostics: problems.all() };
      }).link;
    });
  }

  /** Each live lookup, with what keeps this entry point from answering it. */
  results(switches: readonly Switch[], variants: readonly Variant[]): Map<Lookup, Diagnostic[]> {
    return new Map(
      [...this.#answers].map(([lookup, answers]) => [
        lookup,
        acrossCombinations(
          switches,
          variants.map((variant) => answers.get(variant)?.diagnostics ?? []),
        ),
      ]),
    );
  }
}
