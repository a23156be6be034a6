/**
 * Stops a server without dropping a request. Node's own `close()` would cut connections that wait to be
 * accepted, requests that have arrived unread on a kept-alive connection, and responses not yet flushed.
 */
import type { Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

/** A connection that stays quiet for this long has no request on its way. */
const QUIET_MS = 200;
/** New connections may never stop coming. */
const BACKLOG_LIMIT_MS = 1000;

export class Connections {
  /** Each open connection, with its latest response. */
  private readonly open = new Map<Socket, ServerResponse | undefined>();
  private accepted = 0;
  private isDraining = false;

  constructor(private readonly server: Server) {
    server.on('connection', (socket: Socket) => {
      this.accepted++;
      this.open.set(socket, undefined);
      socket.once('close', () => this.open.delete(socket));
    });
  }

  track(socket: Socket, response: ServerResponse): void {
    this.open.set(socket, response);
    if (this.isDraining) makeLast(response);
  }

  /** Gives the number of requests that the time limit cut off. */
  async drain(delayMs: number, limitMs: number): Promise<number> {
    if (delayMs > 0) await new Promise((resolve) => setTimeout(resolve, delayMs));
    const deadline = performance.now() + limitMs;
    await this.acceptBacklog();
    // `close()` calls this.
    this.server.closeIdleConnections = () => {};
    const closed = new Promise((resolve) => this.server.close(resolve));
    this.isDraining = true;
    for (const response of this.open.values()) if (response) makeLast(response);

    let quiet = this.idle();
    while (this.open.size > 0 && performance.now() < deadline) {
      await pause(closed, Math.min(QUIET_MS, deadline - performance.now()));
      const idle = this.idle();
      for (const [socket, bytesRead] of idle) if (quiet.get(socket) === bytesRead) socket.destroy();
      quiet = idle;
    }
    const cut = this.open.size - this.idle().size;
    for (const socket of this.open.keys()) socket.destroy();
    return cut;
  }

  /** The system resets what is left in the backlog, and Node may accept only one connection a turn. */
  private async acceptBacklog(): Promise<void> {
    const deadline = performance.now() + BACKLOG_LIMIT_MS;
    await nextTurn();
    let before;
    do {
      before = this.accepted;
      await nextTurn();
    } while (this.accepted > before && performance.now() < deadline);
  }

  /** The connections that owe no response, and how much each has sent. */
  private idle(): Map<Socket, number> {
    const idle = [...this.open].filter(([, response]) => response?.writableFinished ?? true);
    return new Map(idle.map(([socket]) => [socket, socket.bytesRead]));
  }
}

/** Tells the client to send nothing more on this connection. */
function makeLast(response: ServerResponse): void {
  if (!response.headersSent) response.setHeader('connection', 'close');
}

/** Ends a turn late, by when whatever arrived meanwhile has been read. */
async function pause(until: Promise<unknown>, limitMs: number): Promise<void> {
  let timer;
  await Promise.race([until, new Promise((resolve) => (timer = setTimeout(resolve, limitMs)))]);
  clearTimeout(timer);
  await nextTurn();
}

function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
