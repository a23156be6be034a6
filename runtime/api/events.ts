/** The events of a start and a close, in the order in which they come. */
import type { Environment } from './properties.js';
import type { ApplicationContext } from './start.js';

/** The start has begun; nothing else exists yet. */
export class ApplicationStartingEvent {
  // Keeps every other object from passing for this event in the type checker.
  // oxlint-disable-next-line no-unused-private-class-members
  declare private brand: never;
}

/** The properties are known. */
export class EnvironmentPreparedEvent {
  constructor(readonly environment: Environment) {}
}

/** The context exists and its initializers have run. */
export class ContextInitializedEvent {
  constructor(readonly context: ApplicationContext) {}
}

/** The first bean is about to be built. */
export class ApplicationPreparedEvent {
  constructor(readonly context: ApplicationContext) {}
}

/** Every singleton is built and every `Lifecycle` started. Beans can listen from here on. */
export class ContextRefreshedEvent {
  constructor(readonly context: ApplicationContext) {}
}

/** The runners are about to run. */
export class ApplicationStartedEvent {
  constructor(readonly context: ApplicationContext) {}
}

/** The runners have finished. */
export class ApplicationReadyEvent {
  constructor(readonly context: ApplicationContext) {}
}

/** The start failed. */
export class ApplicationFailedEvent {
  constructor(readonly error: unknown) {}
}

/** The context is about to stop and destroy its beans. */
export class ContextClosedEvent {
  constructor(readonly context: ApplicationContext) {}
}

/** Liveness (`correct`, `broken`) or readiness (the other two) has changed. */
export class AvailabilityChangeEvent {
  constructor(readonly state: 'correct' | 'broken' | 'accepting-traffic' | 'refusing-traffic') {}
}
