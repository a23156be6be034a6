import { ConditionalOnProperty, Service, type Value } from 'prewire';
import { note } from '../journal';
import type { Tax } from './tax';

note('loaded: flat tax');

@Service()
@ConditionalOnProperty({ name: 'tax.kind', havingValue: 'flat' })
export class FlatTax implements Tax {
  constructor(private amount: Value<'${tax.amount:2}', number>) {}

  add(price: number): number {
    return price + this.amount;
  }
}
