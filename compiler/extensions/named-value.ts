import type { ValueReference } from '../source/constant.js';

/** A top-level value that is no class, or a property of one. Only code that imports it can use it. */
export class NamedValue {
  constructor(
    readonly reference: ValueReference,
    readonly path: readonly string[] = [],
  ) {}
}

/** Arrives in the sandbox as the value itself, which is loaded there. */
export class ValueToLoad {
  constructor(readonly value: NamedValue) {}
}
