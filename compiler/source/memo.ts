import { DiagnosticError } from '../diagnostics/diagnostic.js';

/** The map's value for `key`, which `compute` gives the first time. A failure is not remembered. */
export function remember<Key, Value>(map: Map<Key, Value>, key: Key, compute: () => Value): Value {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as Value;
  const value = compute();
  map.set(key, value);
  return value;
}

/** Undefined when the question fails with a diagnostic. */
export function quietly<T>(question: () => T): T | undefined {
  try {
    return question();
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) return undefined;
    throw thrown;
  }
}
