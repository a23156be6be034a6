import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Bean, Component, Configuration, type Lifecycle, type Value } from 'prewire';
import type { OrderController } from './order-controller';

@Configuration()
export class HttpConfiguration {
  // `WebServer` closes it, so that requests end before any bean is destroyed.
  @Bean({ destroyMethod: '' })
  httpServer(controller: OrderController): Server {
    return createServer((request, response) => controller.handle(request, response));
  }
}

@Component()
export class WebServer implements Lifecycle {
  constructor(
    private readonly server: Server,
    private readonly port: Value<'${server.port}', number>,
  ) {}

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async start(): Promise<void> {
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
    console.log(`listening on ${this.url}`);
  }

  async stop(): Promise<void> {
    await once(this.server.close(), 'close');
    console.log('stopped');
  }
}
