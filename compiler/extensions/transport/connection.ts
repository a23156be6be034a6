import { MessageChannel, Worker, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { FromSandbox, ToSandbox } from '../protocol.js';
import type { FromRelay, RelayOptions, ToRelay } from './relay.js';

const STOP_LIMIT_MS = 2000;

/**
 * A synchronous line to a new sandbox. That is a process, not a thread: a thread that is stuck in a native
 * call cannot be ended, and one large allocation in it can take the compiler down too.
 */
export class Connection {
  readonly #port: MessagePort;
  readonly #posted = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  #hasEnded = false;

  constructor(cwd: string) {
    const { port1, port2 } = new MessageChannel();
    const workerData: RelayOptions = { port: port2, posted: this.#posted, cwd };
    const options = { workerData, transferList: [port2], execArgv: [], env: {} };
    new Worker(new URL('./relay.js', import.meta.url), options).unref();
    this.#port = port1;
  }

  send(message: ToSandbox): void {
    this.#port.postMessage(message);
  }

  /** Undefined once `deadline`, a value of `performance.now()`, has passed. */
  receive(deadline: number): FromSandbox | undefined {
    for (let left = deadline - performance.now(); left > 0; left = deadline - performance.now()) {
      const count = Atomics.load(this.#posted, 0);
      const message = receiveMessageOnPort(this.#port)?.message as FromRelay | undefined;
      if (!message) Atomics.wait(this.#posted, 0, count, left);
      else if (message.kind === 'output') process.stderr.write(message.bytes);
      else if (message.kind !== 'ended') return message;
      else {
        this.#hasEnded = true;
        return { kind: 'failure', cause: message.cause, fatal: true };
      }
    }
    return undefined;
  }

  /** Waits until the process is gone, so that it cannot outlive a command that exits next. */
  close(): void {
    this.#port.postMessage({ kind: 'stop' } satisfies ToRelay);
    const deadline = performance.now() + STOP_LIMIT_MS;
    while (!this.#hasEnded && this.receive(deadline));
    this.#hasEnded = true;
    this.#port.close();
  }
}
