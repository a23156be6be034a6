import { tableSource, type PropertySource } from '../../runtime/config/sources.js';

export interface Watcher extends PropertySource {
  /** Those of the keys that were looked for, in any spelling. */
  readonly asked: Set<string>;
}

/**
 * An empty source to put above the others. It tells which switches some work depended on, so that the
 * work need not be repeated for combinations that differ only in the rest.
 */
export function watchKeys(keys: Iterable<string>): Watcher {
  const table = tableSource(
    '',
    Array.from(keys, (key) => [key, '']),
  );
  const asked = new Set<string>();
  return {
    name: '',
    asked,
    find(key) {
      const property = table.find(key, true);
      if (property) asked.add(property.key);
      return undefined;
    },
    under(prefix) {
      for (const { key } of table.under(prefix)) asked.add(key);
      return [];
    },
  };
}
