import { serialize } from 'node:v8';

/** The sandbox's end of the pipe to the compiler. Each message there is its length, then its bytes. */
export const CHANNEL_FD = 3;
export const HEADER_BYTES = 4;

export function toFrame(message: unknown): Buffer {
  const body = serialize(message);
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(body.length);
  return Buffer.concat([header, body]);
}

/** Cuts a stream's chunks into the bodies of its frames. */
export class FrameReader {
  #chunks: Buffer[] = [];
  #size = 0;
  #needed = HEADER_BYTES;

  *push(chunk: Buffer): Generator<Buffer> {
    this.#chunks.push(chunk);
    this.#size += chunk.length;
    while (this.#size >= this.#needed) {
      const bytes = this.#chunks.length === 1 ? this.#chunks[0]! : Buffer.concat(this.#chunks);
      const end = HEADER_BYTES + bytes.readUInt32LE();
      const isWhole = bytes.length >= end;
      if (isWhole) yield bytes.subarray(HEADER_BYTES, end);
      this.#chunks = [isWhole ? bytes.subarray(end) : bytes];
      this.#size = this.#chunks[0]!.length;
      this.#needed = isWhole ? HEADER_BYTES : end;
    }
  }
}
