/**
 * Conditions were decided by the build. Each check here gives a line for the error when the start's
 * properties would have decided otherwise. `built` is the build's value, as a message may show it.
 */
import { startFailure } from '../failure.js';
import { createTrace, originOf, readList, readValue, type Trace } from './placeholders.js';
import { ACTIVE_PROFILES, acceptedProfilesOf, sameProfiles } from './profiles.js';
import { holdsSecret } from './secret-parts.js';
import { showValue } from './secrets.js';
import type { PropertySources } from './sources.js';

type Difference = string | false;

export function checkFrozen(differences: readonly (Difference | Difference[])[]): void {
  const lines = differences.flat().filter(Boolean);
  if (lines.length === 0) return;
  throw startFailure(
    'frozen-condition',
    `this build was wired for other settings:\n  ${lines.join('\n  ')}\n` +
      'Rebuild with the new value (--set or --profile), or declare a switch for the key ' +
      'with @Application({ switches }).',
  );
}

/** `ordered` is set when the order of the profiles decided which baked file wins. */
export function frozenProfiles(
  sources: PropertySources,
  built: readonly string[],
  ordered = false,
): Difference {
  const now = acceptedProfilesOf(sources);
  if (sameProfiles(now, built, ordered)) return false;
  return `${ACTIVE_PROFILES}: the profiles are '${now}' now, and were '${built}' at build time`;
}

export function frozenValue(
  sources: PropertySources,
  key: string,
  built: string,
  value?: string,
): Difference {
  const trace = createTrace();
  const now = readValue(sources, key, trace);
  return now !== value && describe(sources, key, now, trace, built);
}

export function frozenList(
  sources: PropertySources,
  key: string,
  built: string,
  items: readonly string[],
): Difference {
  const trace = createTrace();
  const now = readList(sources, key, trace);
  return (
    JSON.stringify(now ?? []) !== JSON.stringify(items) && describe(sources, key, now?.join(), trace, built)
  );
}

/** For all the keys that were tested alike, since a starter may bring hundreds. */
export function frozenTests(
  sources: PropertySources,
  keys: readonly string[],
  built: string,
  matched: boolean,
  matchIfMissing: boolean,
  havingValue?: string,
): Difference[] {
  return keys.map((key) => {
    const trace = createTrace();
    const now = readValue(sources, key, trace);
    return (
      propertyMatches(now, matchIfMissing, havingValue) !== matched &&
      describe(sources, key, now, trace, built)
    );
  });
}

export function propertyMatches(
  value: string | undefined,
  matchIfMissing: boolean,
  havingValue: string | undefined,
): boolean {
  if (value === undefined) return matchIfMissing;
  return havingValue ? value.toLowerCase() === havingValue.toLowerCase() : value.toLowerCase() !== 'false';
}

/** What a condition saw, when it was decided before these `@PropertySource` files were added. */
export function withoutSources(sources: PropertySources, later: PropertySources): PropertySources {
  return sources.filter((source) => !later.includes(source));
}

function describe(
  sources: PropertySources,
  key: string,
  now: string | undefined,
  trace: Trace,
  built: string,
): string {
  const origin = trace.properties[0] ? ` (from ${originOf(trace)})` : '';
  return `${key} is ${showValue(now, holdsSecret(sources, trace))} now${origin}, and was ${built} at build time`;
}
