import { readList } from './placeholders.js';
import type { PropertySources } from './sources.js';

export const ACTIVE_PROFILES = 'prewire.profiles.active';

/** What every source includes, then what the highest one activates, each followed by its group. */
export function activeProfilesOf(sources: PropertySources): string[] {
  const included = sources.flatMap(
    (source) => readList(sources, 'prewire.profiles.include', undefined, [source]) ?? [],
  );
  return withGroups(sources, [...included, ...(readList(sources, ACTIVE_PROFILES) ?? [])]);
}

/** The profiles that files and conditions go by: the active ones or, with none, the default ones. */
export function acceptedProfilesOf(sources: PropertySources): string[] {
  const active = activeProfilesOf(sources);
  if (active.length > 0) return active;
  return withGroups(sources, readList(sources, 'prewire.profiles.default') ?? ['default']);
}

function withGroups(sources: PropertySources, names: string[]): string[] {
  const profiles = new Set<string>();
  const pending = names.toReversed();
  for (let name; (name = pending.pop());) {
    if (profiles.has(name)) continue;
    profiles.add(name);
    pending.push(...(readList(sources, `prewire.profiles.group.${name}`) ?? []).reverse());
  }
  return [...profiles];
}

export function sameProfiles(a: readonly string[], b: readonly string[], ordered: boolean): boolean {
  return ordered ? a.join() === b.join() : a.toSorted().join() === b.toSorted().join();
}
