/** Finds the keys under a prefix that nothing reads. */
import type { Binder } from './binder.js';
import { relax, segmentsOf } from './keys.js';
import type { Property, PropertySource } from './sources.js';

/** A key that something reads. In it, `*` is any one segment, `[#]` any index, and a final `**` is any number of them. */
export type KeyPattern = string;

export function unknownProperties(
  source: PropertySource,
  prefix: string,
  known: readonly KeyPattern[],
): Property[] {
  const below = source.under(prefix);
  const patterns = below.length > 0 ? known.map((pattern) => segmentsOf(pattern).map(relax)) : [];
  return below.flatMap(({ key }) => {
    const property = source.find(key, false)!;
    const segments = segmentsOf(key).map(relax);
    return patterns.some((pattern) => matches(pattern, segments, property.value === '')) ? [] : [property];
  });
}

/** A section that a file leaves empty is known if anything in it is. */
function matches(pattern: readonly string[], segments: readonly string[], isEmpty: boolean): boolean {
  for (const [index, segment] of segments.entries()) {
    if (pattern[index] === '**') return true;
    const fits = pattern[index] === '#' ? /^\d+$/.test(segment) : ['*', segment].includes(pattern[index]!);
    if (!fits) return false;
  }
  return isEmpty || pattern.length === segments.length || pattern[segments.length] === '**';
}

/** For `ignoreUnknown: false`. Variables are exempt, since a host sets many that are not meant for us. */
export function refuseUnknownKeys(binder: Binder, prefix: string, known: readonly KeyPattern[]): void {
  for (const source of binder.sources.filter(({ lossy }) => !lossy)) {
    for (const property of unknownProperties(source, prefix, known)) {
      binder.problems.push({
        kind: 'invalid',
        key: property.key,
        reason: 'nothing binds it',
        property,
        missing: '',
      });
    }
  }
}
