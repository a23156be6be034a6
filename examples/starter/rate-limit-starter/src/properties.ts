import { ConfigurationProperties, type Duration } from 'prewire';

@ConfigurationProperties('rate-limit')
export class RateLimitProperties {
  /** `false` leaves the starter out of the build. */
  enabled: boolean = true;
  /** How many requests a client may make in one window. */
  requests: number = 100;
  window: Duration = 60_000;
}
