import type { Location } from '../diagnostics/diagnostic.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Secrets } from './secrets.js';

/**
 * Runs users' build-time classes, isolated and under a time limit, behind synchronous calls.
 *
 * Values cross in both directions like this: plain data is copied; a `ClassValue` is the class and an
 * `Annotation` is the annotation, the same objects that the extension's own code names; a `RuntimeValue`
 * is an opaque token that comes back as itself; and the methods and getters of any other object that the
 * compiler passes in call back into the compiler. Failures throw `extension-failed`, located in the
 * extension where that is known, with a note that points to `at`.
 */
export interface ExtensionHost {
  /** Whoever hands an extension a property adds it here, and failures then mask it. */
  readonly secrets: Secrets;
  /** Calls a method on the one instance of the class, and waits for it if it is async. */
  call(extension: ClassDeclaration, method: string, args: readonly unknown[], at: Location): unknown;
  read(extension: ClassDeclaration, property: string, at: Location): unknown;
  /** Drops the instances, so that the next call makes new ones. Loaded code is kept. */
  reset(): void;
  close(): void;
}

/** Thrown by a callback to reject an extension's call. It surfaces there as an ordinary error. */
export class ExtensionMisuse extends Error {}
