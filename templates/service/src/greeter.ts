import { Service, type Value } from 'prewire';
import type { Clock } from './clock';

@Service()
export class Greeter {
  constructor(
    private readonly clock: Clock,
    private readonly defaultName: Value<'${greeting.default-name}'>,
  ) {}

  greet(name?: string | null): string {
    const greeting = this.clock.hour() < 12 ? 'Good morning' : 'Hello';
    return `${greeting}, ${name || this.defaultName}!`;
  }
}
