/** The events of a start and a close, in Spring Boot's order. Ships only if something listens. */
import {
  ApplicationFailedEvent,
  ApplicationPreparedEvent,
  ApplicationReadyEvent,
  ApplicationStartedEvent,
  ApplicationStartingEvent,
  AvailabilityChangeEvent,
  ContextClosedEvent,
  ContextInitializedEvent,
  ContextRefreshedEvent,
  EnvironmentPreparedEvent,
} from '../api/events.js';
import type { Environment } from '../api/properties.js';
import { deliver, type Events } from './events.js';
import type { Container } from './start.js';
import { closedEarly, mayClose, reporting } from './waiting.js';

export interface Sequence {
  starting(): Promise<void>;
  environmentPrepared(environment: Environment): Promise<void>;
  contextPrepared(): Promise<void>;
  started(): Promise<void>;
  ready(): Promise<void>;
}

export function createSequence(container: Container, { listeners }: Events): Sequence {
  const { context, abort: close } = container;
  let stage: 'building' | 'started' | 'ready' = 'building';

  /** A listener that fails keeps neither the others from hearing nor the shutdown from going on. */
  const quietly = async (event: object): Promise<void> => {
    for (const listener of listeners()) {
      await reporting('listener-failed', 'during shutdown', () => mayClose(container, () => listener(event)));
    }
  };

  /** A listener may close the context, and then nothing more is announced. */
  const proceed = async (...events: object[]): Promise<void> => {
    for (const event of events) if (!container.closing) await deliver(listeners(), event);
    if (container.closing && stage === 'building') throw closedEarly();
  };

  container.abort = async (error) => {
    if (stage === 'building') await close(error);
    if (stage !== 'ready') await quietly(new ApplicationFailedEvent(error));
    await close(error);
  };

  return {
    starting: () => proceed(new ApplicationStartingEvent()),
    environmentPrepared: (environment) => proceed(new EnvironmentPreparedEvent(environment)),
    contextPrepared: () =>
      proceed(new ContextInitializedEvent(context), new ApplicationPreparedEvent(context)),
    async started() {
      await proceed(new ContextRefreshedEvent(context));
      stage = 'started';
      container.closers.push(async () => {
        if (stage === 'ready') await quietly(new AvailabilityChangeEvent('refusing-traffic'));
        await quietly(new ContextClosedEvent(context));
      });
      await proceed(new ApplicationStartedEvent(context), new AvailabilityChangeEvent('correct'));
    },
    ready() {
      if (!container.closing) stage = 'ready';
      return proceed(new ApplicationReadyEvent(context), new AvailabilityChangeEvent('accepting-traffic'));
    },
  };
}
