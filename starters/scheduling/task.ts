import type { Duration } from 'prewire';

/** When a task runs. */
export type Schedule =
  | { readonly cron: string; readonly zone?: string }
  | { readonly fixedRate: Duration; readonly initialDelay?: Duration }
  | { readonly fixedDelay: Duration; readonly initialDelay?: Duration };

export interface ScheduledTask {
  /** For a method, `bean.method`. Tasks with one name never run at once. */
  readonly name: string;
  readonly schedule: Schedule;
  /** The signal fires when the application begins to close. */
  run(signal: AbortSignal): unknown;
}

/** Runs tasks. A bean of this type replaces the built-in one, and is given every `@Scheduled` method. */
export interface TaskScheduler {
  schedule(task: ScheduledTask): void;
}
