import { Inject, Injectable, Module } from '@nestjs/common';
import { Booking, discountOf, dueDateOf, faultsOf, priceOfNights } from './booking';
import { toHandler } from './to-handler';

@Injectable()
class Pricing {
  totalOf(booking: Booking): number {
    return Math.round(priceOfNights(booking) * (1 - discountOf(booking)));
  }
}

@Injectable()
class Terms {
  dueDateOf(booking: Booking): string {
    return dueDateOf(booking);
  }
}

@Injectable()
class Quotes {
  constructor(
    @Inject(Pricing) private pricing: Pricing,
    @Inject(Terms) private terms: Terms,
  ) {}

  handle(event: unknown) {
    const { data, error } = Booking.safeParse(event);
    return error ? faultsOf(error) : { total: this.pricing.totalOf(data), due: this.terms.dueDateOf(data) };
  }
}

@Module({ providers: [Quotes, Pricing, Terms] })
class QuotesModule {}

export const handler = toHandler(QuotesModule, Quotes);
