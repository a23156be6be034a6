import { annotation, type Decorator } from 'prewire';

/** One of `cron`, `fixedRate` and `fixedDelay`. Text may hold placeholders, and `-` turns the schedule off. */
export interface ScheduledOptions {
  /** Five fields, or six with the seconds first. It needs the package `croner`. */
  cron?: string;
  /** The time zone of `cron`, such as `Europe/Paris`. Default: the process's. */
  zone?: string;
  /** From the start of one run to the start of the next: milliseconds, or text such as `30s`. */
  fixedRate?: number | string;
  /** From the end of one run to the start of the next. */
  fixedDelay?: number | string;
  /** Before the first run of a rate or a delay. Default: none. */
  initialDelay?: number | string;
}

/**
 * On the application class: runs the `@Scheduled` methods of its beans. `cron: true` bundles croner although no
 * method has a cron expression, for tasks that are given to the `TaskScheduler` at run time.
 */
export const EnableScheduling: (options?: { cron?: boolean }) => Decorator = annotation(
  (_options?: { cron?: boolean }) => [],
  { targets: ['class'], inherited: true, autoConfiguration: 'prewire#SchedulingAutoConfiguration' },
);

/**
 * Runs a method again and again, never twice at once. It may take an `AbortSignal`, which fires at shutdown.
 *
 * @example
 * \@Scheduled({ cron: '0 3 * * *', zone: 'UTC' }) async purge() {}
 */
export const Scheduled: (options: ScheduledOptions) => Decorator = annotation(
  (_options: ScheduledOptions) => [],
  {
    targets: ['method'],
    inherited: true,
    repeatable: true,
    autoConfiguration: 'prewire#SchedulingAutoConfiguration',
  },
);
