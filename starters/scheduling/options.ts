/** From what `@Scheduled` says to a schedule. The build and the start both read it here, so they agree. */
import { parseDuration } from 'prewire';
import type { ScheduledOptions } from './annotations.js';
import type { Schedule } from './task.js';

const KINDS = ['cron', 'fixedRate', 'fixedDelay'] as const;

/** Throws unless the options go together. */
export function checkCombination(options: ScheduledOptions): void {
  const given = KINDS.filter((kind) => options[kind] !== undefined);
  if (given.length !== 1) {
    throw new Error(
      `it needs one of cron, fixedRate and fixedDelay, and has ${given.join(' and ') || 'none'}`,
    );
  }
  const stray = given[0] === 'cron' ? 'initialDelay' : 'zone';
  if (options[stray] !== undefined) throw new Error(`${stray} does not go with ${given[0]}`);
}

/** For options whose placeholders are resolved. Undefined when they turn the schedule off. */
export function toSchedule(options: ScheduledOptions): Schedule | undefined {
  checkCombination(options);
  if (KINDS.some((kind) => String(options[kind]).trim() === '-')) return undefined;
  const { cron, zone, fixedRate, fixedDelay, initialDelay = 0 } = options;
  if (cron !== undefined) return { cron: cron.trim(), ...(zone?.trim() && { zone: zone.trim() }) };
  const first = { initialDelay: milliseconds('initialDelay', initialDelay, 0) };
  return fixedRate === undefined
    ? { fixedDelay: milliseconds('fixedDelay', fixedDelay!, 1), ...first }
    : { fixedRate: milliseconds('fixedRate', fixedRate, 1), ...first };
}

/** The options with each text changed. */
export function mapTexts(
  options: ScheduledOptions,
  change: (text: string, option: string) => string | undefined,
): ScheduledOptions {
  return Object.fromEntries(
    Object.entries(options).map(([name, value]) => [
      name,
      typeof value === 'string' ? change(value, name) : value,
    ]),
  );
}

function milliseconds(option: string, given: number | string, least: number): number {
  const value = typeof given === 'number' ? given : parseDuration(given);
  if (value === undefined || !Number.isFinite(value)) {
    throw new Error(`${option} is not a duration, such as 500ms, 30s or 1h30m`);
  }
  if (value < least) throw new Error(`${option} must be at least ${least} ms`);
  return value;
}
