/** Follows imports backwards from the edited files, to all whose answers the edits may have changed. */
import type { Outdated } from '../kept.js';
import { append, reach } from '../memo.js';
import type { Summary } from '../source/declarations.js';
import type { ModuleRecord } from '../source/modules/record.js';
import { isOnlyInjected } from '../source/summary/injected.js';

interface Importer {
  readonly file: string;
  readonly specifier: string;
}

/**
 * A class that only takes an outdated type in its constructor must be injected anew, and so must its
 * subclasses. It is still the same class to everyone else, so there the spread ends.
 */
export function findOutdated(edited: Iterable<string>, { followed, loaded }: ModuleRecord): Outdated {
  const roots = [...edited];
  const importers = new Map<string, Importer[]>();
  for (const [file, meanings] of followed) {
    for (const [specifier, meaning] of meanings) {
      if (meaning.kind === 'module') append(importers, meaning.file, { file, specifier });
      // What was not there may have come since, where no watcher looks.
      else if (meaning.kind === 'missing') roots.push(file);
    }
  }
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
