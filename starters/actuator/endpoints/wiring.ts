/** What the build decided. */
import type { BeanDescription, ConditionOutcome } from 'prewire/build';
import { GetMapping } from '../../web/api/annotations.js';
import type { Route, Routes } from '../../web/api/routes.js';
import { Endpoint } from '../exposure.js';

export class ActuatorBeanList {
  constructor(readonly beans: readonly BeanDescription[]) {}
}

export class ActuatorConditionList {
  constructor(readonly outcomes: readonly ConditionOutcome[]) {}
}

@Endpoint('beans')
export class BeansEndpoint {
  constructor(private readonly list: ActuatorBeanList) {}

  @GetMapping()
  beans(): unknown {
    return { beans: Object.fromEntries(this.list.beans.map(({ name, ...rest }) => [name, rest])) };
  }
}

@Endpoint('conditions')
export class ConditionsEndpoint {
  constructor(private readonly list: ActuatorConditionList) {}

  @GetMapping()
  conditions(): unknown {
    const byTarget = new Map<string, Omit<ConditionOutcome, 'target'>[]>();
    for (const { target, ...outcome } of this.list.outcomes) {
      byTarget.set(target, [...(byTarget.get(target) ?? []), outcome]);
    }
    const those = (matched: boolean): object =>
      Object.fromEntries([...byTarget].filter(([, own]) => own.every(({ match }) => match) === matched));
    return { positiveMatches: those(true), negativeMatches: those(false) };
  }
}

@Endpoint('mappings')
export class MappingsEndpoint {
  constructor(private readonly routes: Routes) {}

  @GetMapping()
  mappings(): { mappings: Route[] } {
    return { mappings: this.routes.all.map(({ method, path, handler }) => ({ method, path, handler })) };
  }
}
