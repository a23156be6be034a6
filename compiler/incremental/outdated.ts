/** Follows imports backwards from the edited files, to all whose answers the edits may have changed. */
import type { Outdated } from '../kept.js';
import { reach } from '../memo.js';
import type { Summary } from '../source/declarations.js';
import type { Importer, ModuleRecord } from '../source/modules/record.js';
import { isOnlyInjected } from '../source/summary/injected.js';

/**
 * A class that only takes an outdated type in its constructor must be injected anew, and so must its
 * subclasses. It is still the same class to everyone else, so there the spread ends.
 */
export function findOutdated(edited: Iterable<string>, record: ModuleRecord): Outdated {
  const { importers, unsettled, loaded } = record;
  // What was not there may have come since, where no watcher looks.
  const roots = [...edited, ...unsettled];
  const importersOf = (file: string): Importer[] => importers.get(file) ?? [];
  const builtOn = (target: string): string[] =>
    importersOf(target)
      .filter(({ file, specifier }) => !onlyInjects(loaded.get(file), specifier))
      .map(({ file }) => file);

  const declarations = reach(roots, builtOn);
  const injectors = [...declarations].flatMap(importersOf).map(({ file }) => file);
  return { declarations, injections: reach([...declarations, ...injectors], builtOn) };
}

function onlyInjects(summary: Summary | undefined, specifier: string): boolean {
  return summary?.kind === 'source' && isOnlyInjected(summary, specifier);
}
