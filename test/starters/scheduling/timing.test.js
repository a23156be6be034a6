// On a clock that the test moves.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CronerParser } from '../../../dist/starters/scheduling/croner.js';
import { TimerScheduler } from '../../../dist/starters/scheduling/scheduler.js';

const START = Date.parse('2030-03-30T00:00:00Z');
const HOUR = 3_600_000;

beforeEach(() => vi.useFakeTimers({ now: START }));
afterEach(() => vi.useRealTimers());

/** Gives the times at which runs begin. Each takes the next of `lengths`, or else no time. */
function schedule(schedules, lengths = []) {
  const scheduler = new TimerScheduler(true, new CronerParser());
  const starts = [];
  const run = async () => {
    const length = lengths[starts.push(Date.now() - START) - 1];
    if (length) await new Promise((resolve) => setTimeout(resolve, length));
  };
  for (const one of schedules) scheduler.schedule({ name: 'task', schedule: one, run });
  scheduler.start();
  return { scheduler, starts };
}

test.each([
  ['a rate keeps its beat', [{ fixedRate: 100 }], [30, 30, 30], [0, 100, 200, 300, 400]],
  ['a rate drops the beats that a long run misses', [{ fixedRate: 100 }], [250], [0, 300, 400]],
  ['a delay counts from the end', [{ fixedDelay: 100, initialDelay: 50 }], [30, 150], [50, 180, 430]],
  [
    'two schedules never overlap',
    [{ fixedRate: 400 }, { fixedRate: 110, initialDelay: 20 }],
    [200],
    [0, 240, 350, 400],
  ],
])('%s', async (_, schedules, lengths, expected) => {
  const { starts } = schedule(schedules, lengths);
  await vi.advanceTimersByTimeAsync(450);
  expect(starts).toEqual(expected);
});

test('cron follows its zone into summer time, and skips a time that a run covers', async () => {
  const { starts } = schedule([{ cron: '0 12 * * *', zone: 'Europe/Paris' }], [0, 30 * HOUR]);
  await vi.advanceTimersByTimeAsync(96 * HOUR);
  expect(starts.map((start) => start / HOUR)).toEqual([11, 24 + 10, 72 + 10]);
});

test('cron notices a clock that is set forward, and repeats nothing for one that is set back', async () => {
  const { starts } = schedule([{ cron: '0 12 * * *', zone: 'UTC' }], [1000]);
  vi.setSystemTime(START + 12 * HOUR - 60_000);
  await vi.advanceTimersByTimeAsync(60_500);
  vi.setSystemTime(START + 11 * HOUR);
  await vi.advanceTimersByTimeAsync(2 * HOUR);
  expect(starts).toEqual([12 * HOUR]);
});

test('nothing runs after the stop, and no timer is left', async () => {
  const { scheduler, starts } = schedule([{ fixedRate: 100 }, { cron: '@yearly' }], [50]);
  await vi.advanceTimersByTimeAsync(10);
  const stopped = scheduler.stop();
  await vi.advanceTimersByTimeAsync(500);
  await stopped;
  expect(starts).toEqual([0]);
  expect(vi.getTimerCount()).toBe(0);
});

test('a task that is given at run time is refused at once if its schedule is wrong', () => {
  const give = (one) => () => new TimerScheduler(true).schedule({ name: 'task', schedule: one, run() {} });
  expect(give({ fixedRate: Number.NaN })).toThrow('not a duration');
  expect(give({ cron: '@daily' })).toThrow('@EnableScheduling({ cron: true })');
});
