import { Service } from 'prewire';
import { Cacheable } from 'prewire/cache';
import type { Logger } from 'prewire/logging';
import { Scheduled } from 'prewire/scheduling';
import { ResponseStatusError } from 'prewire/web';

@Service()
export class Catalog {
  searches = 0;
  sweeps = 0;

  constructor(private log: Logger) {}

  @Cacheable('products')
  async find(id: number): Promise<string> {
    this.log.warn('searching');
    if (id > 9) throw new ResponseStatusError(404);
    return `product ${id}, search ${++this.searches}`;
  }

  @Scheduled({ fixedRate: '1h' })
  sweep() {
    this.sweeps++;
  }
}
