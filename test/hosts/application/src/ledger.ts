import { Bean, Configuration } from 'prewire';
import { note, pause } from './journal';

export class Ledger {
  total = 0;

  async close(): Promise<void> {
    await pause();
    note(`ledger closed at ${this.total}`);
  }
}

@Configuration()
export class LedgerConfiguration {
  @Bean()
  async ledger(): Promise<Ledger> {
    await pause();
    note('ledger opened');
    return new Ledger();
  }
}
