/** Values as bytes. V8's format keeps what JSON would change: dates, maps, sets, big integers, bytes, `undefined`. */
import { deserialize, serialize } from 'node:v8';

export function toBytes(value: unknown): Buffer {
  refuseBehaviour(value);
  return serialize(value);
}

/** Undefined for bytes that this runtime cannot read, as when a newer one wrote them. */
export function fromBytes(bytes: Buffer): { value: unknown } | undefined {
  try {
    return { value: deserialize(bytes) };
  } catch {
    return undefined;
  }
}

/** An instance would come back without its methods, and fail only on a hit, far from the cause. */
function refuseBehaviour(root: unknown): void {
  const seen = new Set([root]);
  for (const value of seen) {
    if (typeof value === 'function' || typeof value === 'symbol') throw unfit(`a ${typeof value}`);
    if (typeof value !== 'object' || value === null || isLeaf(value)) continue;
    const isCollection = Array.isArray(value) || value instanceof Map || value instanceof Set;
    if (!isCollection && hasMethods(value))
      throw unfit(`an instance of ${value.constructor.name}, which has methods`);
    for (const inner of isCollection ? value : Object.values(value)) seen.add(inner);
  }
}

function isLeaf(value: object): boolean {
  return (
    value instanceof Date ||
    value instanceof RegExp ||
    value instanceof ArrayBuffer ||
    ArrayBuffer.isView(value)
  );
}

function hasMethods(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null || prototype === Object.prototype) return false;
  return Reflect.ownKeys(prototype).some((key) => key !== 'constructor') || hasMethods(prototype);
}

function unfit(what: string): TypeError {
  return new TypeError(`Redis holds only data, and the result has ${what}`);
}
