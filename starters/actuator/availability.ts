import { EventListener, type AvailabilityChangeEvent } from 'prewire';
import type { Health, HealthIndicator } from './health.js';

/** Up until the application says that it is broken, which asks its host to restart it. */
export class LivenessState implements HealthIndicator {
  #status: Health['status'] = 'UP';

  @EventListener()
  changed({ state }: AvailabilityChangeEvent): void {
    if (state === 'correct' || state === 'broken') this.#status = state === 'correct' ? 'UP' : 'DOWN';
  }

  health(): Health {
    return { status: this.#status };
  }
}

/** Up from when the runners have finished until the application closes, or says that it wants no traffic. */
export class ReadinessState implements HealthIndicator {
  #status: Health['status'] = 'DOWN';

  @EventListener()
  changed({ state }: AvailabilityChangeEvent): void {
    if (state === 'accepting-traffic') this.#status = 'UP';
    if (state === 'refusing-traffic') this.#status = 'DOWN';
  }

  health(): Health {
    return { status: this.#status };
  }
}
