import { relativePath } from '../../compiler/paths.js';
import type { Target } from './targets.js';
import type { Weights } from './weights.js';

const PRINTED = 3;

/** What weighs most in each bundle, and then the beginning of a build's last line. */
export function describeBundles(bundles: ReadonlyMap<Target, Weights>): string {
  const named = [...bundles].map(([{ file }, weights]) => ({ name: relativePath('.', file), ...weights }));
  const details = named.flatMap(({ name, deferredBytes, beans, packages }) => [
    `Heaviest in ${name}${deferredBytes > 0 ? `, of which ${kilobytes(deferredBytes)} loads on demand` : ''}:`,
    ...Object.entries({ beans, packages }).map(([kind, weights]) => {
      const items = weights.slice(0, PRINTED).map((weight) => `${weight.name} ${kilobytes(weight.bytes)}`);
      return `  ${kind.padEnd(10)}${items.join(', ') || 'none'}`;
    }),
  ]);
  const sizes = named.map(({ name, bytes }) => `${name} (${kilobytes(bytes)})`);
  return [...details, `Built ${sizes.join(', ')}`].join('\n');
}

function kilobytes(bytes: number): string {
  return `${(bytes / 1000).toFixed(1)} kB`;
}
