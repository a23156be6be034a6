import { ConfigurationProperties, Repository, type Duration, type Provider } from 'prewire';
import { Call } from './call';

@ConfigurationProperties('links')
export class LinkSettings {
  lifetime!: Duration;
  codeLength!: number;
}

@Repository()
export class Links {
  constructor(
    private settings: LinkSettings,
    private call: Provider<Call>,
  ) {}

  /** Gives the new link's code. */
  async add(target: URL): Promise<string> {
    const code = crypto.randomUUID().replaceAll('-', '').slice(0, this.settings.codeLength);
    await this.call().bindings.LINKS.put(code, target.href, { expirationTtl: this.settings.lifetime / 1000 });
    return code;
  }

  find(code: string): Promise<string | null> {
    return this.call().bindings.LINKS.get(code);
  }
}
