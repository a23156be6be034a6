import { Service } from 'prewire';
import type { Clock } from './clock';

Object.assign(globalThis, { hasLoadedSystemClock: true });

@Service()
export class SystemClock implements Clock {
  now() {
    return 12;
  }
}
