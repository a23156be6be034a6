import fs from 'node:fs';
import { deserialize } from 'node:v8';
import type { FromSandbox, Questions, Request, ToSandbox } from '../protocol.js';
import { CHANNEL_FD, HEADER_BYTES, toFrame } from '../transport/frames.js';

/** The compiler, or the loader, turned down what an extension asked for. The message is the whole story. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly diagnostic?: number,
  ) {
    super(message);
  }
}

/** The sandbox's blocking line to the compiler. */
export class Channel {
  /** `serveNested` takes a request that the compiler makes while it works out an answer. */
  constructor(private readonly serveNested: (request: Request) => void) {}

  ask<Name extends keyof Questions>(
    name: Name,
    ...args: Parameters<Questions[Name]>
  ): ReturnType<Questions[Name]> {
    this.send({ kind: 'question', name, args });
    for (;;) {
      const message = this.receive();
      if (message.kind === 'answer') return message.value as ReturnType<Questions[Name]>;
      if (message.kind === 'refusal') throw new Refusal(message.message, message.diagnostic);
      this.serveNested(message);
    }
  }

  send(message: FromSandbox): void {
    const frame = toFrame(message);
    for (let done = 0; done < frame.length;) done += transfer(() => fs.writeSync(CHANNEL_FD, frame, done));
  }

  receive(): ToSandbox {
    return deserialize(read(read(HEADER_BYTES).readUInt32LE()));
  }
}

function read(length: number): Buffer {
  const bytes = Buffer.alloc(length);
  for (let done = 0; done < length;) {
    done += transfer(() => fs.readSync(CHANNEL_FD, bytes, done, length - done, null));
  }
  return bytes;
}

/** A closed pipe means that the compiler is gone, and then no handler of an extension's should run. */
function transfer(move: () => number): number {
  try {
    const count = move();
    if (count > 0) return count;
  } catch (error) {
    // Running out of stack is the extension's failure, not the pipe's.
    if (error instanceof RangeError) throw error;
    if ((error as NodeJS.ErrnoException).code === 'EINTR') return 0;
  }
  process.kill(process.pid, 'SIGKILL');
  return 0;
}
