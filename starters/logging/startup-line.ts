import { EventListener, type ApplicationStartedEvent, type Environment } from 'prewire';
import type { Logger } from './logger.js';

/** Says that the application has started. */
export class StartupLine {
  readonly #logger: Logger;
  readonly #environment: Environment;

  constructor(logger: Logger, environment: Environment) {
    this.#logger = logger;
    this.#environment = environment;
  }

  @EventListener()
  started(_event: ApplicationStartedEvent): void {
    // From the start of the process, since loading the code is most of the wait.
    const milliseconds = Math.round(performance.now());
    const active = this.#environment.activeProfiles;
    const profiles =
      active.length > 0 ? `the profile${active.length > 1 ? 's' : ''} ${active.join(', ')}` : '';
    const name = this.#environment.get('prewire.application.name');
    const subject = name ? `Started ${name}` : 'Started';
    this.#logger.info(`${subject} in ${milliseconds} ms with ${profiles || 'no active profile'}`);
  }
}
