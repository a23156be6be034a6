import { relativePath } from '../../compiler/paths.js';
import type { Target } from './targets.js';
import type { Weights } from './weights.js';

const PRINTED = 3;

export interface BundleSummary extends Weights {
  /** What would have made it start faster, and was not done. */
  readonly notes: readonly string[];
}

/** What weighs most in each bundle. */
export function describeWeights(bundles: ReadonlyMap<Target, BundleSummary>): string {
  const named = [...bundles].map(([{ file }, weights]) => ({ name: relativePath('.', file), ...weights }));
  const details = named.flatMap(({ name, deferredBytes, beans, packages, notes }) => [
    `Heaviest in ${name}${deferredBytes > 0 ? `, of which ${kilobytes(deferredBytes)} loads on demand` : ''}:`,
    ...Object.entries({ beans, packages }).map(([kind, weights]) => {
      const items = weights.slice(0, PRINTED).map((weight) => `${weight.name} ${kilobytes(weight.bytes)}`);
      return `  ${kind.padEnd(10)}${items.join(', ') || 'none'}`;
    }),
    ...notes.map((note) => `  ${'note'.padEnd(10)}${note}`),
  ]);
  return details.join('\n');
}

export function describeSizes(bundles: ReadonlyMap<Target, Weights>): string {
  return [...bundles]
    .map(([{ file }, { bytes }]) => `${relativePath('.', file)} (${kilobytes(bytes)})`)
    .join(', ');
}

function kilobytes(bytes: number): string {
  return `${(bytes / 1000).toFixed(1)} kB`;
}
