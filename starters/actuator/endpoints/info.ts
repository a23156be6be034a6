import type { Environment, Value } from 'prewire';
import { GetMapping } from '../../web/api/annotations.js';
import { Endpoint } from '../exposure.js';
import type { InfoContributor } from '../info.js';
import { withoutSecrets } from '../showing.js';

@Endpoint('info')
export class InfoEndpoint {
  constructor(
    private readonly contributors: InfoContributor[],
    private readonly environment: Environment,
    private readonly configured?: Value<'${info}', Record<string, unknown>>,
  ) {}

  @GetMapping()
  async info(): Promise<unknown> {
    const sections = await Promise.all(this.contributors.map((contributor) => contributor.info()));
    return withoutSecrets(this.environment, Object.assign({}, this.configured, ...sections), 'info');
  }
}
