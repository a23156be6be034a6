import type { EventPublisher } from '../api/lifecycle.js';
import { isThenable } from './waiting.js';

type Listener = (event: object) => unknown;

export interface Events {
  /** What beans are given. */
  readonly publisher: EventPublisher;
  /** Those that hear the container's own events now. The beans' are among them only once the beans exist. */
  listeners(): readonly Listener[];
  /** Adds the beans' listeners, and gives them what was published while the beans were being built. */
  listen(listeners: readonly Listener[]): Promise<void>;
}

export function createEvents(early: readonly Listener[]): Events {
  let listeners = early;
  // Delivering at once could wait for a listener that is itself waiting for the publishing bean.
  let held: object[] | undefined = [];

  const publish = (event: object): Promise<void> => {
    held?.push(event);
    return deliver(listeners, event);
  };
  return {
    publisher: { publish },
    listeners: () => listeners,
    async listen(late) {
      const missed = held!;
      held = undefined;
      listeners = [...early, ...late];
      for (const event of missed) await deliver(late, event);
    },
  };
}

/** Listeners that are not async have all been called by the time it returns, up to the first that is. */
export async function deliver(listeners: readonly Listener[], event: object): Promise<void> {
  for (const listener of listeners) {
    const result = listener(event);
    if (isThenable(result)) await result;
  }
}
