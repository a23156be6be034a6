import { DiagnosticError } from '../diagnostics/diagnostic.js';

/** Undefined when the question fails with a diagnostic. */
export function quietly<T>(question: () => T): T | undefined {
  try {
    return question();
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) return undefined;
    throw thrown;
  }
}
