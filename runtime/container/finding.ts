/** What `context.get` needs beyond names and `instanceof`. */
import type { Class } from '../api/annotation.js';
import type { BeanTable } from './table.js';

/**
 * By bean, the further keys that it answers to: its aliases, and the classes that `instanceof` would
 * miss because it does not exist yet or only implements them. A class whose chunk is not loaded yet
 * is undefined, and `{ name }` stands in for it.
 */
type Keys = Readonly<Record<number, readonly (Class | string | { name: string } | false | undefined)[]>>;

export function findAlso(keys: () => Keys): BeanTable['find'] {
  return (key, found) => {
    const answers = (own: Keys[number][number]): boolean => {
      if (!own || typeof key === 'string' || typeof own === 'string') return own === key;
      return typeof own === 'function' ? own === key || own.prototype instanceof key : own.name === key.name;
    };
    const more = Object.entries(keys()).flatMap(([index, own]) => (own.some(answers) ? Number(index) : []));
    return [...new Set([...found, ...more])];
  };
}

export function preferring(primary: readonly number[], fallback: readonly number[]): BeanTable['prefer'] {
  return (found) => {
    const first = found.filter((index) => primary.includes(index));
    const regular = found.filter((index) => !fallback.includes(index));
    return first.length > 0 ? first : regular.length > 0 ? regular : found;
  };
}
