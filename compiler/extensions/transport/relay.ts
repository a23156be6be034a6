/**
 * A thread that starts the sandbox and passes its messages on. The compiler is synchronous, so its own thread
 * cannot hear a pipe, or the end of a process, while it waits.
 */
import { spawn } from 'node:child_process';
import type { Duplex } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { deserialize } from 'node:v8';
import { workerData, type MessagePort } from 'node:worker_threads';
import type { FromSandbox, ToSandbox } from '../protocol.js';
import { CHANNEL_FD, FrameReader, toFrame } from './frames.js';

export interface RelayOptions {
  readonly port: MessagePort;
  /** Counts the messages posted, and so wakes the compiler. */
  readonly posted: Int32Array;
  readonly cwd: string;
}

export type ToRelay = ToSandbox | { readonly kind: 'stop' };

export type FromRelay =
  | FromSandbox
  | { readonly kind: 'output'; readonly bytes: Uint8Array }
  | { readonly kind: 'ended'; readonly cause: string };

const HEAP_LIMIT_MIB = 512;
const HEAP_REPORT =
  /<--- Last few GCs|JavaScript heap out of memory|Fatal JavaScript (invalid size|out of memory)/;

function relay({ port, posted, cwd }: RelayOptions): void {
  const post = (message: FromRelay): void => {
    port.postMessage(message);
    Atomics.add(posted, 0, 1);
    Atomics.notify(posted, 0);
  };
  const end = (cause: string): void => {
    post({ kind: 'ended', cause });
    port.close();
  };
  process.on('uncaughtException', (error) => end(`could not run: ${error.message}`));

  const main = fileURLToPath(new URL('../sandbox/main.js', import.meta.url));
  // Its standard output is our standard error, because ours may be read by a program.
  const sandbox = spawn(process.execPath, [`--max-old-space-size=${HEAP_LIMIT_MIB}`, main], {
    cwd,
    env: {},
    stdio: ['ignore', 2, 'pipe', 'pipe'],
    windowsHide: true,
  });

  const channel = sandbox.stdio[CHANNEL_FD] as Duplex;
  const frames = new FrameReader();
  channel.on('data', (chunk: Buffer) => {
    for (const body of frames.push(chunk)) post(deserialize(body));
  });
  // A broken pipe means that the process ended, and `close` tells how.
  channel.on('error', () => {});
  port.on('message', (message: ToRelay) => {
    if (message.kind === 'stop') sandbox.kill('SIGKILL');
    else channel.write(toFrame(message));
  });

  // V8's report of a full heap is a page of native frames, which one line says better.
  let isOutOfMemory = false;
  sandbox.stderr!.on('data', (bytes: Buffer) => {
    isOutOfMemory ||= HEAP_REPORT.test(bytes.toString());
    if (!isOutOfMemory) post({ kind: 'output', bytes });
  });
  // A process that the extension started may hold this pipe open.
  sandbox.on('exit', () => setImmediate(() => sandbox.stderr!.destroy()));
  sandbox.on('close', (status, signal) => {
    if (isOutOfMemory) end(`ran out of memory (the limit is ${HEAP_LIMIT_MIB} MiB)`);
    else end(signal ? `was ended by ${signal}` : `exited with status ${status}`);
  });
}

relay(workerData);
