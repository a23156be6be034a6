/** The keys that something reads, and the nearest of them to one that nothing does. */
import { distance } from 'fastest-levenshtein';
import { childKey, relax, segmentsOf } from '../../runtime/config/keys.js';
import type { KeyPattern } from '../../runtime/config/unknown-keys.js';
import type { Shape } from './shape.js';

export function patternsOf(key: string, shape: Shape): KeyPattern[] {
  switch (shape.kind) {
    case 'scalar':
      return [key];
    case 'object':
      return shape.fields.flatMap((field) => patternsOf(childKey(key, field.segment), field.shape));
    case 'listOf':
    case 'setOf':
      return [key, ...patternsOf(`${key}[#]`, shape.element)];
    case 'recordOf':
    case 'mapOf':
      return patternsOf(childKey(key, isDotted(shape.element) ? '*.**' : '*'), shape.element);
    case 'recursive':
      return patternsOf(key, shape.shape);
    default:
      return [childKey(key, '**')];
  }
}

/** Whether the name of a map's entry may have dots. Below a list of objects, mistyped fields matter more. */
function isDotted(value: Shape): boolean {
  return (
    value.kind === 'scalar' ||
    ((value.kind === 'listOf' || value.kind === 'setOf') && value.element.kind === 'scalar')
  );
}

/** The keys that a text's placeholders name. One that is put together counts as all that it could be. */
export function patternsIn(text: string): KeyPattern[] {
  return [...text.matchAll(/\$\{([^:{}$]*)(\$?)/g)].flatMap(([, key, nested]) => {
    if (!nested) return key ? [key] : [];
    const fixed = key!.slice(0, key!.lastIndexOf('.') + 1);
    return fixed ? [`${fixed}**`] : [];
  });
}

export function patternsUnder(prefix: string, patterns: readonly KeyPattern[]): KeyPattern[] {
  const wanted = segmentsOf(prefix).map(relax);
  return patterns.filter((pattern) => {
    const segments = segmentsOf(pattern).map(relax);
    const open = segments.at(-1) === '**' ? segments.length - 1 : Infinity;
    return wanted.every((segment, index) => index >= open || [segment, '*', '#'].includes(segments[index]!));
  });
}

export function nearestKey(key: string, patterns: readonly KeyPattern[]): string | undefined {
  const written = segmentsOf(key);
  const relaxed = (text: string): string => segmentsOf(text).map(relax).join('.');
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(relax(written.at(-1) ?? '').length / 3)) + 1;
  for (const pattern of patterns) {
    const segments = segmentsOf(pattern).map((segment, index) => {
      if (segment === '**') return written.slice(index).reduce(childKey, '');
      if (segment === '[#]') return /^\[\d+\]$/.test(written[index] ?? '') ? written[index]! : '[0]';
      return relax(segment) === '*' ? (written[index] ?? segment) : segment;
    });
    const candidate = segments.filter(Boolean).reduce(childKey, '');
    const edits = distance(relaxed(key), relaxed(candidate));
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}
