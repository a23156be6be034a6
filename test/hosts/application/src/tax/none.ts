import { ConditionalOnProperty, Service } from 'prewire';
import { note } from '../journal';
import type { Tax } from './tax';

note('loaded: no tax');

@Service()
@ConditionalOnProperty({ name: 'tax.kind', havingValue: 'none' })
export class NoTax implements Tax {
  add(price: number): number {
    return price;
  }
}
