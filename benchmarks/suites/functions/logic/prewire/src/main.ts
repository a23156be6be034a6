import { Application, Component, Service, toHandler } from 'prewire';
import { Booking, discountOf, dueDateOf, faultsOf, priceOfNights } from './booking';

@Service()
class Pricing {
  totalOf(booking: Booking): number {
    return Math.round(priceOfNights(booking) * (1 - discountOf(booking)));
  }
}

@Service()
class Terms {
  dueDateOf(booking: Booking): string {
    return dueDateOf(booking);
  }
}

@Component()
class Quotes {
  constructor(
    private pricing: Pricing,
    private terms: Terms,
  ) {}

  handle(event: unknown) {
    const { data, error } = Booking.safeParse(event);
    return error ? faultsOf(error) : { total: this.pricing.totalOf(data), due: this.terms.dueDateOf(data) };
  }
}

@Application()
class App {}

export const handler = toHandler(App, Quotes);
