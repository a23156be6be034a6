// Request scope needs AsyncLocalStorage, so the build for browsers leaves this profile off.
import { PreDestroy, Profile, Scope, Service, type ApplicationContext, type Provider } from 'prewire';
import { note, pause } from './journal';

export interface Visits {
  overlap(): Promise<void>;
}

@Service()
@Scope('request')
@Profile('server')
export class Basket {
  items: string[] = [];

  @PreDestroy()
  putBack(): void {
    note(`basket of ${this.items} put back`);
  }
}

@Service()
@Profile('server')
export class ScopedVisits implements Visits {
  constructor(
    private context: ApplicationContext,
    private basket: Provider<Basket>,
  ) {}

  /** The second visit begins and ends while the first is waiting. */
  async overlap(): Promise<void> {
    const second = pause().then(() => this.visit('cake', pause()));
    await this.visit('tea', second);
  }

  private visit(item: string, wait: Promise<void>): Promise<void> {
    return this.context.inRequest(async () => {
      this.basket().items.push(item);
      await wait;
      this.basket().items.push(item);
    });
  }
}
