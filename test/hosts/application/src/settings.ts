import { ConfigurationProperties, type Duration } from 'prewire';

@ConfigurationProperties('shop')
export class Settings {
  name!: string;
  hold!: Duration;
  site!: URL;
  session!: string;
  prices!: Map<string, number>;
}
