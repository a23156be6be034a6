import { Around, EventListener, PostConstruct, PreDestroy, Service } from 'prewire';
import type { Interceptor, Invocation, Value } from 'prewire';
import type { Clock } from './clock';
import { Journal } from './journal';

export class Sale {}

@Service()
export class Audit implements Interceptor {
  constructor(private journal: Journal) {}

  intercept(call: Invocation) {
    this.journal.lines.push(`audit ${call.method}`);
    return call.proceed();
  }
}

@Service()
export class Till {
  constructor(
    readonly clock: Clock,
    private journal: Journal,
    readonly shop: Value<'${shop.name}'>,
  ) {}

  @PostConstruct()
  open() {
    this.journal.lines.push('open');
  }

  @Around(Audit)
  stamp() {
    return `${this.shop} at ${this.clock.now()}`;
  }

  @EventListener()
  hear(_sale: Sale) {
    this.journal.lines.push('sale');
  }

  @PreDestroy()
  lock() {
    this.journal.lines.push('lock');
  }
}
