/** Runs in the build: checks the actuator's settings, and writes down what the exposed endpoints tell of it. */
import { ConfigurationProperties, Order } from 'prewire';
import type { BeanFactoryPostProcessor, BeanInfo, BeanRegistry, BuildContext } from 'prewire/build';
import { EnableActuator } from './annotations.js';
import { ActuatorPropertiesList } from './endpoints/configuration.js';
import { ActuatorBeanList, ActuatorConditionList } from './endpoints/wiring.js';
import { ENDPOINTS, EXPOSURE, listed } from './exposure.js';

// After the other starters', whose beans and conditions belong in the reports.
@Order(100_000)
export class ActuatorReports implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext): void {
    checkExposure(registry, context);
    checkPort(registry, context);
    checkIndicators(registry, context);
    const names = registry.names();
    const isExposed = (id: string): boolean => names.includes(`${id}ActuatorEndpoint`);
    if (isExposed('beans')) registry.register(ActuatorBeanList, { args: [registry.describeBeans()] });
    if (isExposed('configprops')) {
      const bound = registry.beans({ annotation: ConfigurationProperties }).filter(isLasting);
      registry.register(ActuatorPropertiesList, { args: [bound.map((bean) => describe(bean, registry))] });
    }
    if (isExposed('conditions'))
      registry.register(ActuatorConditionList, { args: [context.conditionOutcomes()] });
  }
}

/** A misspelt exclusion would leave an endpoint open. */
function checkExposure(registry: BeanRegistry, context: BuildContext): void {
  const [enabler] = registry.beans({ annotation: EnableActuator });
  for (const list of ['include', 'exclude'] as const) {
    for (const id of listed(context, list) ?? []) {
      if (id === '*' || ENDPOINTS.includes(id)) continue;
      context.error(enabler!.declaration, {
        code: 'unknown-endpoint',
        message: `${EXPOSURE}.${list} names '${id}', which is no endpoint`,
        help: `the endpoints are ${ENDPOINTS.join(', ')}, and * stands for all`,
      });
    }
  }
}

/** In Spring Boot this key keeps the endpoints from the public. Reading it here also refuses it at start. */
function checkPort(registry: BeanRegistry, context: BuildContext): void {
  if (!context.environment.get('management.server.port')) return;
  context.error(registry.beans({ annotation: EnableActuator })[0]!.declaration, {
    code: 'unsupported-property',
    message: "management.server.port is set, but the endpoints are always on the application's own port",
    help: 'remove it, and guard the endpoints with a WebFilter or at your proxy',
  });
}

/** TypeScript takes a class for an indicator by its shape, and health would be up without it. */
function checkIndicators(registry: BeanRegistry, context: BuildContext): void {
  for (const { type, class: own } of registry.beans({ method: 'health' })) {
    if (!own!.name.endsWith('HealthIndicator') || type.is('prewire/actuator#HealthIndicator')) continue;
    context.warn(own!, {
      code: 'idle-health-indicator',
      message: `${own!.name} is never asked, since it is not declared as a HealthIndicator`,
      help: `write \`class ${own!.name} implements HealthIndicator\``,
    });
  }
}

/** To read any other bean would be to build it. */
function isLasting({ scope, lazy }: BeanInfo): boolean {
  return scope === 'singleton' && !lazy;
}

function describe(bean: BeanInfo, registry: BeanRegistry): object {
  const [options] = bean.declaration.argumentsOf(ConfigurationProperties)!;
  const fields = bean.type.properties().map(({ name }) => registry.code`[${name}]: $bean[${name}]`);
  const read = registry.code`(($bean) => () => ({ ${registry.join(fields)} }))(${registry.reference(bean.name)})`;
  return { name: bean.name, prefix: typeof options === 'string' ? options : options.prefix, read };
}
