/** Small pieces of generated code. */
import { quote } from '../literal.js';

/** Arguments that are undefined at the end are left out. */
export function call(callee: string, ...args: (string | undefined)[]): string {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  return `${callee}(${given.map((arg) => arg ?? 'undefined').join(', ')})`;
}

export function array(items: readonly string[]): string {
  return `[${items.join(', ')}]`;
}

/** An array with an item on each line. */
export function lines(items: readonly string[]): string {
  if (items.length < 2) return array(items);
  return `[\n${items.map((item) => `  ${item.replaceAll('\n', '\n  ')},\n`).join('')}]`;
}

export function strings(items: readonly string[]): string {
  return array(items.map(quote));
}

export function flag(isSet: boolean): string | undefined {
  return isSet ? 'true' : undefined;
}
