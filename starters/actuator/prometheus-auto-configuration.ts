import {
  AutoConfiguration,
  Bean,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnMissingModule,
  ConditionalOnModule,
  Eager,
  Import,
  RequiresModule,
  type Value,
} from 'prewire';
import type { Registry } from 'prom-client';
import { EnableActuator } from './annotations.js';
import { createRegistry, HttpMetricsFilter, PrometheusEndpoint } from './endpoints/prometheus.js';
import { ConditionalOnExposed } from './exposure.js';

@AutoConfiguration({ order: -100 })
@ConditionalOnBean({ annotation: EnableActuator })
@ConditionalOnExposed('prometheus')
@ConditionalOnModule('prom-client')
@Import(PrometheusEndpoint, HttpMetricsFilter)
export class PrometheusAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  static prometheusRegistry(withProcess: Value<'${management.metrics.process:true}', boolean>): Registry {
    return createRegistry(withProcess);
  }
}

/** The other class names prom-client's types, so it cannot be the one to ask for the package. */
@AutoConfiguration()
@ConditionalOnBean({ annotation: EnableActuator })
@ConditionalOnExposed('prometheus')
@ConditionalOnMissingModule('prom-client')
@RequiresModule('prom-client')
@Eager()
export class PrometheusEndpointAutoConfiguration {}
