/** When a task's next run is due. */
import type { Schedule } from './task.js';

/** Asked before each run, for a function that tells how many milliseconds are left. Undefined ends the schedule. */
export type Trigger = () => (() => number) | undefined;

/** The first time after a given one that an expression names. */
export type CronTimes = (after: number) => number | undefined;

export interface CronParser {
  /** Throws, with the reason, for an expression that is malformed or never comes due. */
  parse(expression: string, zone: string | undefined): CronTimes;
}

export function createTrigger(schedule: Schedule, parser: CronParser | undefined): Trigger {
  if ('cron' in schedule) {
    if (!parser) throw new Error('cron needs croner in the bundle: write @EnableScheduling({ cron: true })');
    return cronTrigger(parser.parse(schedule.cron, schedule.zone));
  }
  return intervalTrigger(schedule.initialDelay ?? 0, (due, now) => {
    if ('fixedDelay' in schedule) return now + schedule.fixedDelay;
    // The beats that a long run missed are dropped, or they would all come at once.
    return due + (Math.floor((now - due) / schedule.fixedRate) + 1) * schedule.fixedRate;
  });
}

/** By the wall clock, which may be set while the task waits. */
function cronTrigger(timeAfter: CronTimes): Trigger {
  let last = 0;
  return () => {
    // A clock that is set back must not repeat a run.
    const due = timeAfter(Math.max(Date.now(), last));
    if (due === undefined) return undefined;
    last = due;
    return () => due - Date.now();
  };
}

/** By the monotonic clock. */
function intervalTrigger(initialDelay: number, following: (due: number, now: number) => number): Trigger {
  let last: number | undefined;
  return () => {
    const now = performance.now();
    const due = (last = last === undefined ? now + initialDelay : following(last, now));
    return () => due - performance.now();
  };
}
