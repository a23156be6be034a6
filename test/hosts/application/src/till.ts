import {
  Around,
  Component,
  EventListener,
  PostConstruct,
  PreDestroy,
  Service,
  type EventPublisher,
  type Interceptor,
  type Invocation,
  type Lazy,
} from 'prewire';
import { note, pause } from './journal';
import { Ledger } from './ledger';
import type { Receipts } from './receipts';
import { Settings } from './settings';
import type { Tax } from './tax/tax';

class Sold {
  constructor(readonly price: number) {}
}

@Component()
export class Audit implements Interceptor {
  async intercept(call: Invocation): Promise<unknown> {
    const result = await call.proceed();
    note(`${call.bean}.${call.method}(${call.args}) gave ${result}`);
    return result;
  }
}

@Service()
export class Till {
  constructor(
    private settings: Settings,
    private tax: Tax,
    private events: EventPublisher,
    readonly receipts: Lazy<Receipts>,
  ) {}

  @Around(Audit)
  async sell(item: string): Promise<number> {
    const price = this.tax.add(this.settings.prices.get(item)!);
    await this.events.publish(new Sold(price));
    return price;
  }
}

@Service()
export class Bookkeeper {
  constructor(private ledger: Ledger) {}

  @PostConstruct()
  async arrive(): Promise<void> {
    await pause();
    note('bookkeeper arrived');
  }

  @EventListener()
  book(sold: Sold): void {
    note(`booked ${(this.ledger.total += sold.price)}`);
  }

  @PreDestroy()
  leave(): void {
    note('bookkeeper left');
  }
}
