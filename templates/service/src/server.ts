import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Component, ConfigurationProperties, type Lifecycle } from 'prewire';
import type { Route } from './routes';

@ConfigurationProperties('server')
export class ServerProperties {
  host: string = '127.0.0.1';
  /** 0 takes any free port. */
  port: number = 3000;
}

/** A `Lifecycle` starts once every bean is built, and stops first on SIGTERM or Ctrl+C. */
@Component()
export class WebServer implements Lifecycle {
  private readonly server = createServer(async (request, response) => {
    const [status, body] = await this.answer(request);
    response.writeHead(status, { 'content-type': 'application/json' }).end(`${body}\n`);
  });

  constructor(
    private readonly properties: ServerProperties,
    private readonly routes: Route[],
  ) {}

  get url(): string {
    return `http://${this.properties.host}:${(this.server.address() as AddressInfo).port}`;
  }

  async start(): Promise<void> {
    await once(this.server.listen(this.properties.port, this.properties.host), 'listening');
    console.log(`Listening on ${this.url}`);
  }

  async stop(): Promise<void> {
    await once(this.server.close(), 'close');
  }

  private async answer({ method, url = '/' }: IncomingMessage): Promise<[status: number, json: string]> {
    const [path, ...query] = url.split('?');
    const route = this.routes.find((route) => route.path === path);
    if (route === undefined || method !== 'GET') return [404, '{"error":"not found"}'];
    try {
      return [200, JSON.stringify(await route.get(new URLSearchParams(query.join('?'))))];
    } catch (error) {
      console.error(error);
      return [500, '{"error":"internal error"}'];
    }
  }
}
