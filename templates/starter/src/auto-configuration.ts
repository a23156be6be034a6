import {
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  EnableConfigurationProperties,
} from 'prewire';
import { PlainGreeter, type Greeter } from './greeter';
import { GreetingProperties } from './properties';

/** Applies to every application that depends on this package, after the application's own beans. */
@AutoConfiguration()
@ConditionalOnProperty({ name: 'greeting.enabled', matchIfMissing: true })
@EnableConfigurationProperties(GreetingProperties)
export class GreetingAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  greeter(properties: GreetingProperties): Greeter {
    return new PlainGreeter(properties.salutation);
  }
}
