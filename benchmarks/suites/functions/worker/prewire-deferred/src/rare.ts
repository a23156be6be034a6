import { Service, type Lazy } from 'prewire';
import type { Rejects } from './rejects';

@Service()
export class RarePath {
  constructor(private rejects: Lazy<Rejects>) {}

  async reject(body: string) {
    return (await this.rejects()).send(body);
  }
}
