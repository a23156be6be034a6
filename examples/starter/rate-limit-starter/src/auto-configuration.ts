import {
  AutoConfiguration,
  Bean,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  EnableConfigurationProperties,
} from 'prewire';
import { FixedWindowLimiter } from './fixed-window';
import { RateLimitProperties } from './properties';
import type { RateLimiter } from './rate-limiter';

@AutoConfiguration()
@ConditionalOnProperty({ name: 'rate-limit.enabled', matchIfMissing: true })
@EnableConfigurationProperties(RateLimitProperties)
export class RateLimitAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  rateLimiter(properties: RateLimitProperties): RateLimiter {
    return new FixedWindowLimiter(properties.requests, properties.window);
  }
}
