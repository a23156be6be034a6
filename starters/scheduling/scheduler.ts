import type { Lifecycle } from 'prewire';
import type { Logger } from '../logging/logger.js';
import { toSchedule } from './options.js';
import type { ScheduledTask, TaskScheduler } from './task.js';
import { createTrigger, type CronParser, type Trigger } from './triggers.js';

/** A wait is cut into pieces this long, so that a clock that jumps is noticed, and no timer overflows. */
const LONGEST_SLEEP = 60_000;

export class TimerScheduler implements TaskScheduler, Lifecycle {
  /** The last to start, and the first to stop. */
  readonly phase: number = 2 ** 31 - 1;
  readonly #cron: CronParser | undefined;
  readonly #logger: Logger | undefined;
  readonly #enabled: boolean;
  readonly #closing = new AbortController();
  readonly #timers = new Set<ReturnType<typeof setTimeout>>();
  /** By the task's name. */
  readonly #running = new Map<string, Promise<void>>();
  /** What was scheduled before the start. Undefined after it. */
  #held: (() => void)[] | undefined = [];

  constructor(enabled: boolean, cron?: CronParser, logger?: Logger) {
    this.#enabled = enabled;
    this.#cron = cron;
    this.#logger = logger;
  }

  schedule(task: ScheduledTask): void {
    const schedule = toSchedule(task.schedule);
    const trigger = schedule && createTrigger(schedule, this.#cron);
    if (!trigger || !this.#enabled) return;
    if (this.#held) this.#held.push(() => this.#plan(task, trigger));
    else this.#plan(task, trigger);
  }

  start(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const plan of held) plan();
  }

  async stop(): Promise<void> {
    this.#closing.abort();
    for (const timer of this.#timers) clearTimeout(timer);
    await Promise.all(this.#running.values());
  }

  /** The next run is planned only when the last has ended, which is why none overlap. */
  #plan(task: ScheduledTask, trigger: Trigger): void {
    const remaining = trigger();
    if (remaining) this.#wait(remaining, () => void this.#run(task).then(() => this.#plan(task, trigger)));
  }

  #wait(remaining: () => number, then: () => void): void {
    if (this.#closing.signal.aborted) return;
    const wake = (): void => {
      this.#timers.delete(timer);
      if (remaining() > 0) this.#wait(remaining, then);
      else then();
    };
    const timer = setTimeout(wake, Math.min(Math.max(Math.ceil(remaining()), 0), LONGEST_SLEEP));
    this.#timers.add(timer);
  }

  /** If another schedule of the same method has a run going, that one counts for both. */
  #run(task: ScheduledTask): Promise<void> {
    const { name } = task;
    const run = this.#running.get(name) ?? this.#attempt(task).finally(() => this.#running.delete(name));
    this.#running.set(name, run);
    return run;
  }

  async #attempt(task: ScheduledTask): Promise<void> {
    const { signal } = this.#closing;
    try {
      await task.run(signal);
    } catch (error) {
      // To give up when told to is no failure.
      if (signal.aborted && (error as Error | undefined)?.name === 'AbortError') return;
      const message = `The scheduled task ${task.name} failed`;
      if (this.#logger) this.#logger.error({ err: error }, message);
      else console.error(`${message}:`, error);
    }
  }
}
