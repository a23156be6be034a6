/** An application, registered and resolved under every combination of its switches. */
import type { Application } from '../definitions/application.js';
import { collectDefinitions, type Collected } from '../definitions/collect.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import { identify, Problems } from '../diagnostics/problems.js';
import type { Choice, Configuration } from '../environment/model.js';
import type { Graph, Resolver } from '../graph/resolve.js';
import { remember } from '../memo.js';
import { combinationsOf, type Switch } from '../plan/branches.js';

export interface Variant {
  readonly choice: Choice;
  readonly collected: Collected;
  readonly graph: Graph;
}

/** Undefined when the configuration files cannot be read, which is reported. */
export function resolveVariants(
  toolkit: Toolkit,
  resolver: Resolver,
  configuration: Configuration,
  application: Application,
): Variant[] | undefined {
  const found: Diagnostic[][] = [];
  const variants = toolkit.problems.attempt(() =>
    combinationsOf(application.switches).map((choice) => {
      const problems = new Problems();
      const collected = collectDefinitions(toolkit, application, () => configuration.open(choice));
      const graph = resolver.resolve(collected, problems);
      found.push([...collected.diagnostics, ...problems.all()]);
      return { choice, collected, graph };
    }),
  );
  if (!variants) return undefined;
  for (const diagnostic of [...acrossCombinations(application.switches, found), ...switchedHooks(variants)]) {
    toolkit.problems.report(diagnostic);
  }
  return variants;
}

/** Each diagnostic once. One that only some combinations have says which. */
export function acrossCombinations(
  switches: readonly Switch[],
  found: readonly (readonly Diagnostic[])[],
): Diagnostic[] {
  const choices = combinationsOf(switches);
  const seen = new Map<string, { diagnostic: Diagnostic; choices: Set<Choice> }>();
  found.forEach((diagnostics, index) => {
    for (const diagnostic of diagnostics) {
      remember(seen, identify(diagnostic), () => ({ diagnostic, choices: new Set() })).choices.add(
        choices[index]!,
      );
    }
  });
  return [...seen.values()].map(({ diagnostic, choices: own }) =>
    own.size === choices.length
      ? diagnostic
      : { ...diagnostic, notes: [`only when ${describeChoices(switches, [...own])}`, ...diagnostic.notes] },
  );
}

/** Names only the switches that matter, where the combinations can be told by them. */
export function describeChoices(switches: readonly Switch[], choices: readonly Choice[]): string {
  const taken = switches.map(({ key, values }) => ({
    key,
    values,
    chosen: values.filter((value) => choices.some((choice) => choice.get(key) === value)),
  }));
  const isProduct = taken.reduce((count, { chosen }) => count * chosen.length, 1) === choices.length;
  if (isProduct) {
    const narrowed = taken.filter(({ values, chosen }) => chosen.length < values.length);
    return narrowed.map(({ key, chosen }) => `${key}=${chosen.map(showValue).join('|')}`).join(' and ');
  }
  const shown = choices
    .slice(0, 3)
    .map((choice) => [...choice].map(([key, value]) => `${key}=${showValue(value)}`).join(' and '));
  return [...shown, ...(choices.length > 3 ? [`in ${choices.length - 3} more combinations`] : [])].join(
    ', or ',
  );
}

function showValue(value: string): string {
  return value === '' ? "''" : value;
}

/** Hooks run before the switches are read, so they cannot depend on them. */
function switchedHooks(variants: readonly Variant[]): Diagnostic[] {
  const lists = variants.map(({ collected }) => collected.hooks.map((hook) => hook.declaration));
  return [...new Set(lists.flat())]
    .filter((hook) => !lists.every((list) => list.includes(hook)))
    .map((hook) =>
      error(
        'invalid-condition',
        hook.location,
        `the hook ${hook.name} runs before the switches are read, and cannot depend on one`,
      ),
    );
}
