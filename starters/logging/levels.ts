import { loosen } from '../shared/properties.js';
import type { Threshold } from './properties.js';

/** Gives a logger the level of its name, or else of the nearest name before one of its dots, or else of `root`. */
export function levelFinder(levels: Readonly<Record<string, Threshold>>): (name: string) => Threshold {
  const byName = new Map(Object.entries(levels).map(([name, level]) => [loosen(name), level]));
  return (name) => {
    for (const parts = name.split('.'); parts.length > 0; parts.pop()) {
      const level = byName.get(loosen(parts.join('.')));
      if (level) return level;
    }
    return byName.get('root') ?? 'info';
  };
}
