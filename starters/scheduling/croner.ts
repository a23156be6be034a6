import { Cron } from 'croner';
import { RequiresModule } from 'prewire';
import type { CronParser, CronTimes } from './triggers.js';

/** croner only works out the times. The scheduler keeps the timers, so that every kind of task behaves alike. */
@RequiresModule('croner')
export class CronerParser implements CronParser {
  parse(expression: string, zone: string | undefined): CronTimes {
    return parseCron(expression, zone);
  }
}

export function parseCron(expression: string, zone: string | undefined): CronTimes {
  // croner would take text with a colon for the date of a single run.
  if (expression.includes(':')) throw new Error('cron is not valid: it holds a colon');
  try {
    if (zone !== undefined) Intl.DateTimeFormat('en', { timeZone: zone });
  } catch {
    throw new Error('zone is not a time zone, such as UTC or Europe/Paris');
  }
  let cron: Cron;
  try {
    cron = new Cron(expression, { timezone: zone });
  } catch (error) {
    const reason = (error as Error).message.replace(/^CronPattern: /, '');
    throw new Error(`cron is not valid: ${reason}`, { cause: error });
  }
  if (!cron.nextRun()) throw new Error('cron names no time in the future');
  return (after) => cron.nextRun(new Date(after))?.getTime();
}
