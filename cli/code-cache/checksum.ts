/**
 * The checksum by which the loader notices damage. `node:zlib` has one, but takes longer to load than a cache
 * takes to read, and a loop in JavaScript is as slow until it is optimised. WebAssembly is fast at once.
 *
 * It guards against accidents, not against somebody who can write the files.
 */

/** The bytes that one turn of the loop takes. */
export const BLOCK = 32;
const PAGE = 65_536;

const [LOOP, END, BRANCH_IF, GET, SET] = [0x03, 0x0b, 0x0d, 0x20, 0x21];
const [I32, I64, NO_VALUE, I32_CONST, I64_CONST] = [0x7f, 0x7e, 0x40, 0x41, 0x42];
const [I32_SUBTRACT, I64_LOAD, I64_MULTIPLY, I64_XOR, I64_ROTATE] = [0x6b, 0x29, 0x7e, 0x85, 0x89];
/** The function's two parameters. */
const [OFFSET, SUM] = [0, 1];
/** 0x100000001b3, in LEB128. */
const ODD_FACTOR = [0xb3, 0x83, 0x80, 0x80, 0x80, 0x20];

/** `sum = rotate((sum ^ word) * factor, 29)`. Each step can be undone, so a change to one word always shows. */
function mixWord(at: number): number[] {
  const word = [GET, OFFSET, I64_LOAD, 3, at];
  return [...word, I64_XOR, I64_CONST, ...ODD_FACTOR, I64_MULTIPLY, I64_CONST, 29, I64_ROTATE];
}

/** Goes through the memory from `offset` down to 0. */
const BODY = [
  [0, LOOP, NO_VALUE],
  [GET, OFFSET, I32_CONST, BLOCK, I32_SUBTRACT, SET, OFFSET],
  [GET, SUM, ...[0, 8, 16, 24].flatMap(mixWord), SET, SUM],
  [GET, OFFSET, BRANCH_IF, 0, END],
  [GET, SUM, END],
].flat();

const sized = (bytes: number[]): number[] => [bytes.length, ...bytes];
const named = (name: string): number[] => sized([...Buffer.from(name)]);

/** A module that exports `memory`, which is empty, and `mix(offset: i32, sum: i64): i64`. */
export const MODULE = [
  [0, ...Buffer.from('asm'), 1, 0, 0, 0],
  [1, ...sized([1, 0x60, ...sized([I32, I64]), ...sized([I64])])], // Types
  [3, ...sized([1, 0])], // Functions
  [5, ...sized([1, 0, 0])], // Memories
  [7, ...sized([2, ...named('mix'), 0, 0, ...named('memory'), 2, 0])], // Exports
  [10, ...sized([1, ...sized(BODY)])], // Code
].flat();

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => {
    exports: {
      mix(offset: number, sum: bigint): bigint;
      memory: { buffer: ArrayBuffer; grow(pages: number): void };
    };
  };
};

/** The memory that a part of this size needs. */
export function pagesFor(bytes: number): number {
  return Math.ceil((bytes + BLOCK) / PAGE);
}

/** Each part is filled up with zeros to the next whole block, and its length counts too. The loader does the same. */
export function checksum(parts: readonly Buffer[]): bigint {
  const { mix, memory } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(MODULE))).exports;
  memory.grow(pagesFor(Math.max(...parts.map(({ length }) => length))));
  const buffer = Buffer.from(memory.buffer);
  return parts.reduce((sum, part) => {
    const end = part.length - (part.length % BLOCK) + BLOCK;
    buffer.fill(0, part.copy(buffer), end);
    return mix(end, sum + BigInt(part.length));
  }, 0n);
}
