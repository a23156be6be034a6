import { ConfigurationProperties } from 'prewire';

@ConfigurationProperties('greeting')
export class GreetingProperties {
  /** `false` leaves the starter out of the build. */
  enabled: boolean = true;
  /** What comes before the name. */
  salutation: string = 'Hello';
}
