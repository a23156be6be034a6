import type { Branches } from '../plan/branches.js';
import type { RuntimeValue, ValueReference } from '../source/constant.js';

/** What the parts of a wiring module share while they are printed: its imports and its names. */
export interface Code {
  /** For each switch, the local that the guard declares for its chosen value, spelled as it is listed. */
  readonly switchLocals: readonly string[];
  /** Imports a helper from `prewire/internal`, and gives its local name. */
  helper(name: string): string;
  /** Imports one of the user's values, and gives an expression for it. */
  value(reference: ValueReference): string;
  /** An expression for a decorator argument that ships, such as a schema. */
  shipped(value: RuntimeValue): string;
  /** A new, unused local name that reads like `hint`. */
  local(hint: string): string;
  /** A test for these combinations of switches, or undefined when they are all there are. */
  when(branches: Branches): string | undefined;
  /** Values that `print` imports are loaded only in these combinations, and must be used only there. */
  within<T>(branches: Branches, print: () => T): T;
}
