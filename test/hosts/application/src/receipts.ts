import { Lazy, Service } from 'prewire';
import { note } from './journal';
import { Settings } from './settings';

note('loaded: receipts');

@Service()
@Lazy()
export class Receipts {
  constructor(private settings: Settings) {}

  print(price: number): string {
    return `${this.settings.name} thanks you for ${price}`;
  }
}
