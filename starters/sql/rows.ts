import { failure } from './failure.js';

/** Leading underscores stay, so that `_id` and `id` remain two names. */
export function camelCase(column: string): string {
  return column.replace(/(?<=[^_])_+([^_])/g, (_match, letter: string) => letter.toUpperCase());
}

export function soleRow<Row>(
  rows: readonly Row[],
  expected: 'one' | 'optional',
  who: string,
): Row | undefined {
  if (rows.length === 1 || (rows.length === 0 && expected === 'optional')) return rows[0];
  const wanted = expected === 'one' ? 'one row' : 'at most one row';
  throw failure(
    'unexpected-result',
    `${who} expects ${wanted}, and the statement gave ${rows.length || 'none'}`,
  );
}
