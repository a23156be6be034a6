import type { Environment, Lifecycle } from 'prewire';
import { invalidConfig } from '../shared/properties.js';
import type { ScheduledOptions } from './annotations.js';
import { mapTexts, toSchedule } from './options.js';
import type { ScheduledTask, TaskScheduler } from './task.js';

/** One `@Scheduled`, as the build found it. */
export interface ScheduledMethod extends Omit<ScheduledTask, 'schedule'> {
  readonly options: ScheduledOptions;
}

/** Hands the `@Scheduled` methods to the scheduler. As a `Lifecycle` it is built even where beans are lazy. */
export class ScheduledMethods implements Lifecycle {
  /** The scheduler's own. An earlier one would start the scheduler early, as a dependency. */
  readonly phase: number = 2 ** 31 - 1;
  readonly #scheduler: TaskScheduler;
  readonly #environment: Environment;

  constructor(methods: readonly ScheduledMethod[], scheduler: TaskScheduler, environment: Environment) {
    this.#scheduler = scheduler;
    this.#environment = environment;
    // Before anything starts, so that no server opens for an application that cannot run.
    const problems = methods.flatMap((method) => this.#schedule(method) ?? []);
    if (problems.length > 0) throw invalidConfig(...problems);
  }

  start(): void {}

  stop(): void {}

  /** Gives the problem, if there is one. It shows the placeholders, which say what to set, and not their values. */
  #schedule({ name, options, run }: ScheduledMethod): string | undefined {
    try {
      const schedule = toSchedule(mapTexts(options, (text) => this.#environment.resolve(text)));
      if (schedule) this.#scheduler.schedule({ name, schedule, run });
      return undefined;
    } catch (error) {
      const reason = (error as Error).message.replace(/^invalid-config: /, '');
      return `${name}, with ${JSON.stringify(options)}: ${reason}`;
    }
  }
}
