/** `lookup<T>(context)` becomes `lookupIn(place, context)`, and each application answers for its own context. */
import type { ApplicationContext } from '../api/start.js';
import { failure } from '../failure.js';
import type { Container } from './start.js';

type Lookups = Readonly<Record<string, (() => unknown) | undefined>>;

// Registered, since a test runner may load this module twice.
const LOOKUPS = 'prewire.lookups';

export function answerLookups(container: Container, lookups: Lookups): void {
  Reflect.set(container.context, Symbol.for(LOOKUPS), lookups);
  container.closers.unshift(() => Reflect.set(container.context, Symbol.for(LOOKUPS), null));
}

export function lookupIn(place: string, context: ApplicationContext): unknown {
  const lookups = Reflect.get(context, Symbol.for(LOOKUPS)) as Lookups | null | undefined;
  if (lookups === null) throw failure('context-closed', 'the context is closed');
  const lookup = lookups?.[place];
  if (!lookup) throw failure('missing-bean', `this context has no bean for the lookup at ${place}`);
  return lookup();
}
