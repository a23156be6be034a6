import {
  AutoConfiguration,
  Bean,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  EnableConfigurationProperties,
  Import,
} from 'prewire';
import { EnableActuator } from './annotations.js';
import { LivenessState, ReadinessState } from './availability.js';
import { ConfigPropsEndpoint, EnvEndpoint } from './endpoints/configuration.js';
import { HealthEndpoint } from './endpoints/health.js';
import { InfoEndpoint } from './endpoints/info.js';
import { BeansEndpoint, ConditionsEndpoint, MappingsEndpoint } from './endpoints/wiring.js';
import { ConditionalOnExposed } from './exposure.js';
import { HealthChecks, type HealthIndicator } from './health.js';
import { HealthProperties } from './properties.js';
import { ActuatorReports } from './reports.js';

// Both come early, since their controllers may be what makes the application a web application.
@AutoConfiguration({ order: -100 })
@ConditionalOnBean({ annotation: EnableActuator })
@Import(
  InfoEndpoint,
  BeansEndpoint,
  ConditionsEndpoint,
  MappingsEndpoint,
  EnvEndpoint,
  ConfigPropsEndpoint,
  ActuatorReports,
)
export class ActuatorAutoConfiguration {}

@AutoConfiguration({ order: -100 })
@ConditionalOnBean({ annotation: EnableActuator })
@ConditionalOnExposed('health')
@EnableConfigurationProperties(HealthProperties)
@Import(HealthEndpoint)
export class HealthAutoConfiguration {
  @Bean()
  static actuatorHealthChecks(
    indicators: Map<string, HealthIndicator>,
    properties: HealthProperties,
  ): HealthChecks {
    return new HealthChecks(indicators, properties.timeout);
  }

  @Bean()
  @ConditionalOnMissingBean({ name: 'livenessStateHealthIndicator' })
  static livenessStateHealthIndicator(): LivenessState {
    return new LivenessState();
  }

  @Bean()
  @ConditionalOnMissingBean({ name: 'readinessStateHealthIndicator' })
  static readinessStateHealthIndicator(): ReadinessState {
    return new ReadinessState();
  }
}
