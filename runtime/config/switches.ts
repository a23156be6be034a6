/** Chooses among the combinations that the build resolved. */
import { startFailure } from '../failure.js';
import type { LayeredEnvironment } from './environment.js';
import { splitList, variablesFor } from './keys.js';
import {
  createTrace,
  isPlaceholderFailure,
  originOf,
  readList,
  readValue,
  type Trace,
} from './placeholders.js';
import { ACTIVE_PROFILES, sameProfiles } from './profiles.js';
import { holdsSecret } from './secret-parts.js';
import { showValue } from './secrets.js';
import type { PropertySources } from './sources.js';

/** `exact` is set when more than a property condition read the key, so that its case matters. */
type Switch = readonly [key: string, values: readonly string[], exact?: boolean];

/** Which baked files apply, where that differs between combinations. */
interface Variants {
  readonly common: PropertySources;
  readonly lists: readonly PropertySources[];
  /** For each combination, an index into `lists`. */
  readonly listOf: readonly number[];
}

/**
 * Gives the environment the baked files of the combination that it chooses. Those files may set other
 * switches, so the choice is repeated until it stands, which takes at most a round for each switch.
 */
export function selectFiles(
  environment: LayeredEnvironment,
  switches: readonly Switch[],
  { common, lists, listOf }: Variants,
): boolean {
  const layers = environment.layers();
  layers.baked = common;
  for (let round = 0; round <= switches.length + 1; round++) {
    const positions = switches.map((entry) => tentativePosition(environment.sources(), entry));
    const files = lists[listOf[combinationAt(switches, positions)]!]!;
    if (files === layers.baked) return true;
    layers.baked = files;
  }
  return false;
}

/** The number of the combination, then each switch's value as it is listed. */
export function chooseSwitches(
  environment: LayeredEnvironment,
  switches: readonly Switch[],
  variants?: Variants,
): [number, ...string[]] {
  if (variants && !selectFiles(environment, switches, variants)) {
    const keys = switches.map(([key]) => key).join(', ');
    throw startFailure('invalid-switch', `the files that ${keys} chose set another value. Set it at start.`);
  }
  const lines: string[] = [];
  const positions = switches.map((entry) => {
    const trace = createTrace();
    const value = readSwitch(environment.sources(), entry, trace);
    const position = positionOf(entry, value);
    if (position < 0) lines.push(describe(environment.sources(), entry, value, trace));
    return position;
  });
  if (lines.length > 0) throw startFailure('invalid-switch', lines.join('\n'));
  return [combinationAt(switches, positions), ...switches.map(([, values], at) => values[positions[at]!]!)];
}

function readSwitch(sources: PropertySources, [key]: Switch, trace?: Trace): string | undefined {
  return key === ACTIVE_PROFILES ? readList(sources, key, trace)?.join() : readValue(sources, key, trace);
}

/** What is unset or unresolved now may yet be set by a file or a post-processor. */
function tentativePosition(sources: PropertySources, entry: Switch): number {
  try {
    return Math.max(positionOf(entry, readSwitch(sources, entry)), 0);
  } catch (thrown) {
    if (isPlaceholderFailure(thrown)) return 0;
    throw thrown;
  }
}

export function positionOf([key, values, exact]: Switch, value = ''): number {
  const matches = (listed: string, strictly: boolean): boolean => {
    if (key === ACTIVE_PROFILES) return sameProfiles(splitList(listed), splitList(value), strictly);
    return strictly || exact ? listed === value : listed.toLowerCase() === value.toLowerCase();
  };
  const position = values.findIndex((listed) => matches(listed, true));
  return position < 0 ? values.findIndex((listed) => matches(listed, false)) : position;
}

function combinationAt(switches: readonly Switch[], positions: readonly number[]): number {
  return switches.reduce((number, [, values], at) => number * values.length + positions[at]!, 0);
}

function describe(
  sources: PropertySources,
  [key, values]: Switch,
  value: string | undefined,
  trace: Trace,
): string {
  const origin = trace.properties[0] ? ` (from ${originOf(trace)})` : '';
  const secret = holdsSecret(sources, trace);
  const listed = values.map((item) => showValue(item, secret)).join(', ');
  return (
    `${key} is ${showValue(value, secret)}${origin}, but this build has only ${listed}. ` +
    `Set ${variablesFor(key).at(-1)} to one of them, or list the value in switches and rebuild.`
  );
}
