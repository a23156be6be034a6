/** Everything about configuration that can be known wrong at build time. */
import type { KeyPattern } from '../../../runtime/config/unknown-keys.js';
import {
  misnamedKeysIn,
  propertiesCheck,
  unknownKeysIn,
  unlistedValuesIn,
  valueCheck,
  type Check,
} from '../../binding/baked-values.js';
import { propertiesBindings, valueBindings } from '../../binding/bindings.js';
import type { PropertiesBinding, ValueBinding } from '../../binding/bindings.js';
import { patternsIn, patternsOf, patternsUnder } from '../../binding/known-keys.js';
import { OWN_KEYS } from '../../binding/own-keys.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { identify, type Problems } from '../../diagnostics/problems.js';
import type { BakedDocument, EnvironmentState } from '../../environment/model.js';
import { watchKeys } from '../../environment/watch.js';
import { allBranches, branch, hasBranch, type Branches } from '../../plan/branches.js';
import type { Sources } from '../../source/sources.js';
import type { ConfigurationNeeds } from '../configuration-model.js';
import { describeBranches, layoutsOf, type Layouts } from './combinations.js';

export interface CheckedConfiguration {
  readonly sources: Sources;
  readonly needs: ConfigurationNeeds;
  /** One for each combination. */
  readonly states: readonly EnvironmentState[];
  readonly layouts: Layouts;
  readonly values: readonly ValueBinding[];
  readonly properties: readonly PropertiesBinding[];
  /** Every key that something reads. */
  readonly known: readonly KeyPattern[];
}

export function checkConfiguration(
  sources: Sources,
  needs: ConfigurationNeeds,
  problems: Problems,
): CheckedConfiguration {
  const states = needs.environments.map((environment) => environment.state());
  const values = valueBindings(sources, needs.values.keys(), problems);
  const properties = propertiesBindings(sources, needs.properties.keys(), problems);
  const parts = { sources, needs, states, layouts: layoutsOf(states), values, properties };
  const checked = { ...parts, known: knownKeys(parts) };

  const findings = new Findings();
  for (const binding of values)
    runCheck(valueCheck(binding), needs.values.get(binding.request)!, checked, findings);
  for (const binding of properties) {
    runCheck(propertiesCheck(binding), needs.properties.get(binding.request)!, checked, findings);
  }
  // The keys of a class that cannot be bound would all look unknown.
  if (!problems.hasErrors) findUnknownKeys(checked, findings);
  for (const [document, branches] of checked.layouts.documents)
    findings.add(
      [...misnamedKeysIn(document, checked.known), ...unlistedValuesIn(document, needs)],
      branches,
    );

  for (const { diagnostic, branches } of findings.all()) {
    const isEverywhere = branches === allBranches(states.length);
    const notes = isEverywhere ? [] : [`when ${describeBranches(needs.switches, branches)}`];
    problems.report({ ...diagnostic, notes: [...diagnostic.notes, ...notes] });
  }
  return checked;
}

/** Diagnostics, each with the combinations that have it. */
class Findings {
  readonly #found = new Map<string, { diagnostic: Diagnostic; branches: Branches }>();

  add(diagnostics: readonly Diagnostic[], branches: Branches): void {
    for (const diagnostic of diagnostics) {
      const id = identify(diagnostic);
      const earlier = this.#found.get(id);
      const worst = earlier?.diagnostic.severity === 'error' ? earlier.diagnostic : diagnostic;
      this.#found.set(id, { diagnostic: worst, branches: branches | (earlier?.branches ?? 0n) });
    }
  }

  all(): Iterable<{ diagnostic: Diagnostic; branches: Branches }> {
    const found = [...this.#found.values()];
    const placeOf = ({ location }: Diagnostic): string => `${location.file}:${location.start}`;
    const refused = new Set(
      found.flatMap(({ diagnostic }) => (diagnostic.code === 'invalid-config' ? placeOf(diagnostic) : [])),
    );
    // A text for an object is refused, and that nothing binds it is a consequence.
    return found.filter(
      ({ diagnostic }) => diagnostic.code !== 'unknown-property' || !refused.has(placeOf(diagnostic)),
    );
  }
}

/** Combinations with the same files share one run of a check, unless it reads a switch. */
function runCheck(check: Check, branches: Branches, checked: CheckedConfiguration, findings: Findings): void {
  const { states, layouts, needs } = checked;
  const watcher = watchKeys(needs.switches.map(({ key }) => key));
  for (const layout of layouts.all) {
    const shared = layout.branches & branches;
    watcher.asked.clear();
    for (let index = 0; shared !== 0n && index < states.length; index++) {
      if (!hasBranch(shared, index)) continue;
      const diagnostics = check([watcher, ...states[index]!.sources]);
      const readsSwitch = watcher.asked.size > 0;
      findings.add(diagnostics, readsSwitch ? branch(index) : shared);
      if (!readsSwitch) break;
    }
  }
}

function findUnknownKeys(
  { needs, layouts, properties, known }: CheckedConfiguration,
  findings: Findings,
): void {
  for (const binding of properties) {
    if (binding.request.ignoreUnknown === true || binding.key === '') continue;
    const patterns = patternsUnder(binding.key, known);
    for (const [document, branches] of layouts.documents) {
      const shared = branches & needs.properties.get(binding.request)!;
      if (shared !== 0n) findings.add(unknownKeysIn(document, binding, patterns), shared);
    }
  }
}

function knownKeys({
  needs,
  states,
  layouts,
  values,
  properties,
}: Omit<CheckedConfiguration, 'known'>): KeyPattern[] {
  if (properties.length === 0) return [];
  const placeholdersIn = (document: BakedDocument): KeyPattern[] =>
    document.properties.flatMap(({ value }) => patternsIn(value));
  const asked = new Set(states.flatMap(({ askedKeys }) => askedKeys));
  const patterns = [
    ...[...properties, ...values, ...OWN_KEYS].flatMap(({ key, shape }) =>
      key === undefined ? [] : patternsOf(key, shape),
    ),
    ...values.flatMap(({ request }) => patternsIn(request.template)),
    ...[...layouts.documents.keys()].flatMap(placeholdersIn),
    ...[...asked].flatMap((key) => [key, `${key}[#]`]),
    ...needs.switches.map(({ key }) => key),
  ];
  return [...new Set(patterns)];
}
