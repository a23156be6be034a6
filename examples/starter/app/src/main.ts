import { Application, Bean, Profile, Service, run } from 'prewire';
import type { RateLimiter } from 'rate-limit-starter';

@Service()
class FrontDoor {
  constructor(private readonly limiter: RateLimiter) {}

  knock(visitor: string): string {
    return `${visitor}: ${this.limiter.allow(visitor) ? 'welcome' : 'slow down'}`;
  }
}

@Application()
class App {
  @Bean()
  @Profile('trusted')
  unlimited(): RateLimiter {
    return { allow: () => true };
  }
}

const door = (await run(App)).get(FrontDoor);
for (const visitor of ['ada', 'ada', 'ada', 'grace']) console.log(door.knock(visitor));
