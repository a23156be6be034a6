import type { Environment } from 'prewire';
import { invalidConfig } from '../../shared/properties.js';
import { GetMapping } from '../../web/api/annotations.js';
import { ResponseStatusError } from '../../web/api/errors.js';
import type { PathVariable } from '../../web/api/parameters.js';
import { Endpoint } from '../exposure.js';
import type { Health, HealthChecks, HealthReport } from '../health.js';
import type { HealthProperties } from '../properties.js';
import { withoutSecrets } from '../showing.js';

@Endpoint('health')
export class HealthEndpoint {
  readonly #checks: HealthChecks;
  readonly #groups: ReadonlyMap<string, readonly string[]>;
  readonly #showsDetails: boolean;
  readonly #environment: Environment;

  constructor(checks: HealthChecks, properties: HealthProperties, environment: Environment) {
    this.#checks = checks;
    this.#groups = readGroups(properties, checks.names);
    this.#showsDetails = properties.showDetails === 'always';
    this.#environment = environment;
  }

  @GetMapping()
  async all(): Promise<Response> {
    return this.#answer(await this.#checks.check());
  }

  @GetMapping('/{name}')
  async one(name: PathVariable): Promise<Response> {
    const group = this.#groups.get(name);
    if (group) return this.#answer(await this.#checks.check(group));
    // Without details, not even the components' names are given away.
    if (!this.#showsDetails || !this.#checks.names.includes(name)) throw new ResponseStatusError(404);
    return this.#answer((await this.#checks.check([name])).components[name]!);
  }

  #answer(health: Health | HealthReport): Response {
    return Response.json(this.#showsDetails ? this.#shown(health) : { status: health.status }, {
      status: health.status === 'UP' ? 200 : 503,
      headers: { 'cache-control': 'no-store' },
    });
  }

  #shown(health: Health | HealthReport): object {
    if (!('components' in health)) {
      return { status: health.status, details: withoutSecrets(this.#environment, health.details, 'details') };
    }
    const components = Object.entries(health.components).map(([name, own]) => [name, this.#shown(own)]);
    return { status: health.status, components: Object.fromEntries(components) };
  }
}

function readGroups({ group }: HealthProperties, names: readonly string[]): Map<string, string[]> {
  const groups = new Map([
    ['liveness', ['livenessState']],
    ['readiness', ['readinessState']],
  ]);
  for (const [name, { include }] of Object.entries(group)) {
    // A misspelt name would make a probe that passes whatever happens.
    const unknown = include.find((member) => member !== '*' && !names.includes(member));
    if (unknown !== undefined) {
      const reason = `there is no health indicator '${unknown}', only ${names.join(', ')}`;
      throw invalidConfig(`management.endpoint.health.group.${name}.include: ${reason}`);
    }
    groups.set(name, [
      ...new Set([...(groups.get(name) ?? []), ...(include.includes('*') ? names : include)]),
    ]);
  }
  return groups;
}
