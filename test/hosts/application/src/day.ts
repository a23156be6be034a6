import { run, Service, type RunOptions } from 'prewire';
import { App } from './app';
import { journal, note } from './journal';
import { Settings } from './settings';
import { Till } from './till';
import type { Visits } from './visits';

@Service()
export class Day {
  constructor(
    private settings: Settings,
    private till: Till,
    private visits?: Visits,
  ) {}

  async pass(): Promise<void> {
    const { name, hold, site, session } = this.settings;
    note(`${name}, ${hold} ms, ${site.host}, session of ${session.length} characters`);
    const price = (await this.till.sell('tea')) + (await this.till.sell('cake'));
    note((await this.till.receipts()).print(price));
    await this.visits?.overlap();
  }
}

/** Starts the application, uses it and closes it. Gives the journal, as JSON. */
export async function runDay(env?: RunOptions['env']): Promise<string> {
  try {
    await using context = await run(App, { env });
    await context.get(Day).pass();
  } catch (error) {
    note(`failed: ${(error as { code?: string }).code ?? error}`);
  }
  return JSON.stringify(journal);
}
