/** Runs methods by a cron expression, at a fixed rate or with a fixed delay. */
export { EnableScheduling, Scheduled, type ScheduledOptions } from './annotations.js';
export type { Schedule, ScheduledTask, TaskScheduler } from './task.js';
