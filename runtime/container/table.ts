/** What the compiler knows of the beans, and the messages that name them. Every application ships this. */
import type { Class } from '../api/annotation.js';
import { startFailure, type Failure } from '../failure.js';

/** A bean is its index, in registration order. */
export interface BeanTable {
  /** False for a bean that the switches leave out. A `FactoryBean`'s own name starts with `&`. */
  readonly names: readonly (string | false)[];
  /** The beans that the wiring passes to `add`, in that order. Default: all, as registered. */
  readonly order?: readonly number[];
  /** The bean for which each one is first built, or -1. */
  readonly neededBy?: readonly number[];
  /** The indexes that answer to a name or a class. Default: by name, and by `instanceof`. */
  readonly find?: (key: Class | string, found: number[]) => number[];
  /** Narrows several candidates down by `@Primary` and `@Fallback`. */
  readonly prefer?: (found: number[]) => number[];
}

/** The bean that the wiring builds once it has added `step` others. */
export function indexAt({ order }: BeanTable, step: number): number {
  return order ? order[step]! : step;
}

/** The error for a failure of `chain[0]`, which the rest of the chain needed. */
export function creationFailure(table: BeanTable, chain: readonly number[], cause: unknown): unknown {
  const names = [];
  for (
    let index = chain[0]!;
    table.names[index];
    index = chain[names.length] ?? table.neededBy?.[index] ?? -1
  ) {
    names.push(table.names[index]);
  }
  // These two name their place already.
  const isExplained = /^(bean-creation-failed|invalid-config)$/.test((cause as Failure)?.code);
  if (isExplained || !names.length) return cause;
  // `String` would throw for an object with no prototype, and then nothing would be destroyed.
  return startFailure('bean-creation-failed', `${names.join(', needed by ')}: ${cause?.toString?.()}`, {
    cause,
  });
}

/** For `--debug`. Gives the time from which the next bean counts. */
export function printTime(table: BeanTable, index: number, since: number): number {
  console.error(`${table.names[index]}: ${(performance.now() - since).toFixed(2)} ms`);
  return performance.now();
}
