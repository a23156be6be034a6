import type { EventPublisher } from '../api/lifecycle.js';

type Listener = (event: object) => unknown;

export interface Events {
  /** What beans are given. */
  readonly publisher: EventPublisher;
  /** For the container's own events, which beans hear only once they exist. */
  announce(event: object): Promise<void>;
  /** Adds the beans' listeners, and gives them what was published while the beans were being built. */
  listen(listeners: readonly Listener[]): Promise<void>;
}

export function createEvents(early: readonly Listener[]): Events {
  let listeners = early;
  // Delivering at once could wait for a listener that is itself waiting for the publishing bean.
  let held: object[] | undefined = [];

  const announce = (event: object): Promise<void> => deliver(listeners, event);
  const publish = (event: object): Promise<void> => {
    held?.push(event);
    return announce(event);
  };
  return {
    publisher: { publish },
    announce,
    async listen(late) {
      const missed = held!;
      held = undefined;
      listeners = [...early, ...late];
      for (const event of missed) await deliver(late, event);
    },
  };
}

async function deliver(listeners: readonly Listener[], event: object): Promise<void> {
  for (const listener of listeners) {
    const result = listener(event);
    if (result) await result;
  }
}
