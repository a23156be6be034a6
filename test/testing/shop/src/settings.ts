import { ConfigurationProperties } from 'prewire';

@ConfigurationProperties('shop')
export class Settings {
  name = 'unnamed';
  tags: string[] = [];
}
