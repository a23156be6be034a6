import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Lifecycle } from 'prewire';
import type { Logger } from '../../logging/logger.js';
import { WebServer } from '../api/server.js';
import type { ServerProperties } from '../properties.js';
import { Connections } from './connections.js';
import type { Dispatcher } from './dispatcher.js';
import { listenerOf } from './node-listener.js';

export class NodeServer extends WebServer implements Lifecycle {
  /** Starts after other beans and stops before them, so that requests find them running. */
  readonly phase: number = 2_147_481_599;
  port: number | undefined;
  private connections: Connections | undefined;

  constructor(
    private readonly properties: ServerProperties,
    /** Undefined when the server is turned off. */
    private readonly connect: (() => Dispatcher) | undefined,
    private readonly logger?: Logger,
  ) {
    super();
  }

  async start(): Promise<void> {
    if (!this.connect) return;
    const server = createServer();
    server.keepAliveTimeout = this.properties.keepAliveTimeout;
    const connections = new Connections(server);
    const listener = listenerOf(this.connect(), (error) => (this.logger ?? console).error(error));
    server.on('request', (request, response) => {
      connections.track(request.socket, response);
      listener(request, response);
    });
    await listen(server, this.properties);
    this.connections = connections;
    this.port = (server.address() as AddressInfo).port;
    this.logger?.info(`Listening on port ${this.port}`);
  }

  async stop(): Promise<void> {
    const { shutdownDelay, shutdownTimeout } = this.properties;
    const cut = await this.connections?.drain(shutdownDelay, shutdownTimeout);
    this.port = this.connections = undefined;
    if (cut) (this.logger ?? console).error(`server.shutdown-timeout passed; unfinished requests: ${cut}`);
  }
}

const REMEDIES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use. Stop the process that has it, or set server.port (SERVER_PORT) to another',
  EACCES: 'this user may not open the port. Set server.port (SERVER_PORT) to 1024 or more',
  EADDRNOTAVAIL: 'this machine has no such address. Change server.address (SERVER_ADDRESS)',
  ERR_SOCKET_BAD_PORT: 'server.port must be a whole number up to 65535',
};

async function listen(server: Server, { port, address }: ServerProperties): Promise<void> {
  try {
    await new Promise<void>((resolve, reject) => {
      server.on('error', reject).listen(port, address || undefined, resolve);
    });
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const place = `port ${port}${address ? ` of ${address}` : ''}`;
    const failure = new Error(`cannot listen on ${place}: ${REMEDIES[code] ?? message}`);
    // The frames would only show Node's insides.
    throw Object.assign(failure, { code, stack: failure.message });
  }
}
