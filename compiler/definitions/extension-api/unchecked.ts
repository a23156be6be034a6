/** An extension's arguments have not been through a type checker. */
import { ExtensionMisuse } from '../../extensions/host.js';

export function text(value: unknown, complaint: string): string {
  if (typeof value !== 'string') throw new ExtensionMisuse(complaint);
  return value;
}

export function list(value: unknown, complaint: string): readonly unknown[] {
  if (!Array.isArray(value)) throw new ExtensionMisuse(complaint);
  return value;
}

export function oneOf<const T extends string>(value: unknown, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T;
  throw new ExtensionMisuse(`'${String(value)}' is none of ${allowed.map((item) => `'${item}'`).join(', ')}`);
}
