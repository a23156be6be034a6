/** Prints the choice of switches, and the checks of what the chosen combination's conditions read. */
import type { EnvironmentState, FrozenKey } from '../../environment/model.js';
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
  const combinationsOf = new Map<string, Set<number>>();
  states.forEach((state, index) => {
    const frozen = state.frozen.filter(({ key }) => !switchKeys.has(key));
    for (const check of [
      printProfiles(state, code, created),
      ...frozen.map((key) => printFrozen(key, code, created)),
    ]) {
      combinationsOf.set(check, (combinationsOf.get(check) ?? new Set<number>()).add(index));
    }
  });
  const checks = [...combinationsOf].map(([check, indexes]) =>
    indexes.size === states.length
      ? check
      : `${array([...indexes].map(String))}.includes(${combination}) && ${check}`,
  );
  guard.push(`${call(code.helper('checkFrozen'), lines(checks))};`);
  return { guard };
}

function printProfiles(state: EnvironmentState, code: Code, { environment }: CreatedEnvironment): string {
  const ordered = flag(state.profileOrderMatters && state.profiles.length > 1);
  return call(code.helper('frozenProfiles'), `${environment}.sources()`, strings(state.profiles), ordered);
}

function printFrozen(
  { key, reading, shown, unseen }: FrozenKey,
  code: Code,
  created: CreatedEnvironment,
): string {
  const all = `${created.environment}.sources()`;
  const later = unseen.map((document) => created.documents.get(document)!);
  const sources = later.length > 0 ? call(code.helper('withoutSources'), all, array(later)) : all;
  const check = (helper: string, ...args: (string | undefined)[]): string =>
    call(code.helper(helper), sources, quote(key), quote(shown), ...args);
  if (reading.kind === 'list') return check('frozenList', strings(reading.items));
  if (reading.kind === 'value')
    return check('frozenValue', reading.value === undefined ? undefined : quote(reading.value));
  const { matchIfMissing, havingValue } = reading.test;
  return check(
    'frozenTest',
    String(reading.match),
    String(matchIfMissing),
    havingValue ? quote(havingValue) : undefined,
  );
}
