/** The properties: as their sources have them, and as they were bound. */
import { listProperties, type Environment, type Value } from 'prewire';
import { GetMapping } from '../../web/api/annotations.js';
import { Endpoint } from '../exposure.js';
import type { Show } from '../properties.js';
import { mapLeaves, MASK, withoutSecrets } from '../showing.js';

@Endpoint('env')
export class EnvEndpoint {
  constructor(
    private readonly environment: Environment,
    private readonly showValues: Value<'${management.endpoint.env.show-values:never}', Show>,
  ) {}

  @GetMapping()
  env(): unknown {
    const sources = new Map<string, Map<string, string>>();
    for (const { source, key, value } of listProperties(this.environment)) {
      const properties = sources.get(source) ?? new Map<string, string>();
      // The documents of one file have one name, and the highest comes first.
      if (!properties.has(key)) properties.set(key, this.showValues === 'always' ? value : MASK);
      sources.set(source, properties);
    }
    return {
      activeProfiles: this.environment.activeProfiles,
      propertySources: [...sources].map(([name, own]) => ({ name, properties: Object.fromEntries(own) })),
    };
  }
}

export interface BoundBean {
  readonly name: string;
  readonly prefix: string;
  /** Gives the fields that properties can set. */
  read(): object;
}

export class ActuatorPropertiesList {
  constructor(readonly beans: readonly BoundBean[]) {}
}

@Endpoint('configprops')
export class ConfigPropsEndpoint {
  constructor(
    private readonly list: ActuatorPropertiesList,
    private readonly environment: Environment,
    private readonly showValues: Value<'${management.endpoint.configprops.show-values:never}', Show>,
  ) {}

  @GetMapping()
  configprops(): unknown {
    const beans = this.list.beans.map(({ name, prefix, read }) => {
      const properties =
        this.showValues === 'always'
          ? withoutSecrets(this.environment, read(), prefix)
          : mapLeaves(read(), prefix, () => MASK);
      return [name, { prefix, properties }];
    });
    return { beans: Object.fromEntries(beans) };
  }
}
