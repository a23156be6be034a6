/** How a part of the application is doing. */
export interface Health {
  status: 'UP' | 'DOWN';
  details?: Readonly<Record<string, unknown>>;
}

/** A bean that checks one part of the application. It is named after the bean, less "HealthIndicator". To throw is to be down. */
export interface HealthIndicator {
  health(): Health | Promise<Health>;
}

/** The health of several parts: down if any of them is. */
export interface HealthReport {
  status: Health['status'];
  components: Record<string, Health>;
}

const SUFFIX = /HealthIndicator$/;

/** Gathers the application's health indicators. It is a bean wherever the actuator is on. */
export class HealthChecks {
  readonly #indicators = new Map<string, HealthIndicator>();
  readonly #running = new Map<string, Promise<Health>>();
  readonly #timeout: number;

  /** `indicators` are by the names of their beans. One that takes longer than `timeout` milliseconds is down. */
  constructor(indicators: ReadonlyMap<string, HealthIndicator>, timeout: number) {
    for (const [bean, indicator] of indicators) {
      const short = bean.replace(SUFFIX, '');
      this.#indicators.set(short === '' || indicators.has(short) ? bean : short, indicator);
    }
    this.#timeout = timeout;
  }

  /** The names of the components. */
  get names(): string[] {
    return [...this.#indicators.keys()];
  }

  /** Checks the named components, or all, side by side. It never rejects. */
  async check(names: readonly string[] = this.names): Promise<HealthReport> {
    const checked = await Promise.all(names.map(async (name) => [name, await this.#inTime(name)] as const));
    const up = checked.every(([, health]) => health.status === 'UP');
    return { status: up ? 'UP' : 'DOWN', components: Object.fromEntries(checked) };
  }

  async #inTime(name: string): Promise<Health> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<Health>((resolve) => {
      timer = setTimeout(() => resolve(down(`No answer within ${this.#timeout} ms`)), this.#timeout);
    });
    // Those who ask at once share a check, so that a flood of probes is not a flood of queries.
    const running =
      this.#running.get(name) ??
      Promise.race([this.#ask(name), late]).finally(() => this.#running.delete(name));
    this.#running.set(name, running);
    return running.finally(() => clearTimeout(timer));
  }

  async #ask(name: string): Promise<Health> {
    try {
      const indicator = this.#indicators.get(name);
      if (!indicator) return down('There is no such health indicator');
      const { status, details } = await indicator.health();
      return { status: status === 'UP' ? 'UP' : 'DOWN', ...(details && { details }) };
    } catch (error) {
      return down(error instanceof Error ? error.message || error.name : String(error));
    }
  }
}

function down(error: string): Health {
  return { status: 'DOWN', details: { error } };
}
