/** Prints the choice of switches, and the checks of what the chosen combination's conditions read. */
import type { EnvironmentState, FrozenKey } from '../../environment/model.js';
import { remember } from '../../memo.js';
import type { Code } from '../code.js';
import type { ConfigurationCode } from '../configuration-model.js';
import { quote } from '../literal.js';
import type { CheckedConfiguration } from './check.js';
import type { CreatedEnvironment } from './environment.js';
import { array, call, flag, lines, strings } from './syntax.js';

export function printGuard(
  { needs, states }: CheckedConfiguration,
  code: Code,
  created: CreatedEnvironment,
): Pick<ConfigurationCode, 'guard'> {
  const guard: string[] = [];
  const { switchLocals } = code;
  const sources = code.local('sources');
  const combination = created.switches && code.local('combination');
  if (combination) {
    const choice = call(
      code.helper('chooseSwitches'),
      created.environment,
      created.switches,
      created.variants,
    );
    guard.push(`const ${array([combination, ...switchLocals])} = ${choice};`);
  }

  const switchKeys = new Set(needs.switches.map(({ key }) => key));
  const found = new Map<string, { check: Check; indexes: Set<number> }>();
  states.forEach((state, index) => {
    const frozen = state.frozen.filter(({ key }) => !switchKeys.has(key));
    for (const check of [
      profilesCheck(state, sources),
      ...frozen.map((key) => keyCheck(key, code, created, sources)),
    ]) {
      remember(found, JSON.stringify(check), () => ({ check, indexes: new Set() })).indexes.add(index);
    }
  });

  const alike = new Map<string, { check: Check; when: string; keys: string[] }>();
  for (const [id, { check, indexes }] of found) {
    const when =
      indexes.size === states.length ? '' : `${array([...indexes].map(String))}.includes(${combination}) && `;
    const group = check.tested === undefined ? id : JSON.stringify([when, check.sources, check.args]);
    const { keys } = remember(alike, group, () => ({ check, when, keys: [] }));
    if (check.tested !== undefined) keys.push(check.tested);
  }
  const checks = [...alike.values()].map(({ check, when, keys }) => {
    const tested = keys.length > 0 ? [strings(keys)] : [];
    return when + call(code.helper(check.helper), check.sources, ...tested, ...check.args);
  });
  guard.push(
    `const ${sources} = ${created.environment}.sources();`,
    `${call(code.helper('checkFrozen'), lines(checks))};`,
  );
  return { guard };
}

/** A call of one of the guard's helpers. */
interface Check {
  readonly helper: string;
  readonly sources: string;
  /** The key of a property condition. Those with the same other arguments share one call. */
  readonly tested?: string;
  readonly args: readonly (string | undefined)[];
}

function profilesCheck(state: EnvironmentState, sources: string): Check {
  const ordered = flag(state.profileOrderMatters && state.profiles.length > 1);
  return { helper: 'frozenProfiles', sources, args: [strings(state.profiles), ordered] };
}

function keyCheck(
  { key, reading, shown, unseen }: FrozenKey,
  code: Code,
  created: CreatedEnvironment,
  all: string,
): Check {
  const later = unseen.map((document) => created.documents.get(document)!);
  const sources = later.length > 0 ? call(code.helper('withoutSources'), all, array(later)) : all;
  if (reading.kind === 'list')
    return { helper: 'frozenList', sources, args: [quote(key), quote(shown), strings(reading.items)] };
  if (reading.kind === 'value') {
    const value = reading.value === undefined ? undefined : quote(reading.value);
    return { helper: 'frozenValue', sources, args: [quote(key), quote(shown), value] };
  }
  const { matchIfMissing, havingValue } = reading.test;
  const test = [String(reading.match), String(matchIfMissing), havingValue ? quote(havingValue) : undefined];
  return { helper: 'frozenTests', sources, tested: key, args: [quote(shown), ...test] };
}
