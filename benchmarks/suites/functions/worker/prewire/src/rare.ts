import { Service } from 'prewire';
import type { Rejects } from './rejects';

@Service()
export class RarePath {
  constructor(private rejects: Rejects) {}

  reject(body: string) {
    return this.rejects.send(body);
  }
}
