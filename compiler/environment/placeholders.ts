import { variablesFor } from '../../runtime/config/keys.js';
import { isPlaceholderFailure } from '../../runtime/config/placeholders.js';
import { fail, type Location } from '../diagnostics/diagnostic.js';

/** Runs work that resolves placeholders, and turns its failure into a diagnostic. */
export function resolvingAt<T>(at: Location, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (!isPlaceholderFailure(thrown)) throw thrown;
    const { kind, reason, missing } = thrown;
    if (kind !== 'unresolved') fail(kind === 'limit' ? 'limit-exceeded' : 'invalid-config', at, reason);
    fail('unresolved-placeholder', at, `${reason}, and it is needed to decide the wiring`, {
      notes:
        missing && !missing.startsWith('random.')
          ? [`the build reads no environment variable, such as ${variablesFor(missing).at(-1)}`]
          : [],
      help: 'give the placeholder a default, set its key in a file or with --set, or declare a switch',
    });
  }
}
