import { ApplicationReadyEvent, Component, EventListener, Profile } from 'prewire';
import type { WebServer } from 'prewire/web';

@Component()
@Profile('!prod')
export class Welcome {
  constructor(private readonly server: WebServer) {}

  @EventListener()
  print(_event: ApplicationReadyEvent): void {
    if (!this.server.port) return;
    const url = `http://127.0.0.1:${this.server.port}`;
    const order = { customer: 'ada@example.com', lines: [{ sku: 'coffee', quantity: 2 }] };
    console.log(`
Try ${url}/products, or place an order:
  curl ${url}/orders -H 'content-type: application/json' -d '${JSON.stringify(order)}'
Press Ctrl+C to stop.
`);
  }
}
