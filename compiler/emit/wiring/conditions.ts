import { combinationsOf, hasBranch, type Branches, type Switch } from '../../plan/branches.js';
import { quote } from '../literal.js';

/** Prints a set of combinations as a test of the switches' values. It binds tighter than `&&` and `?`. */
export function printBranches(
  branches: Branches,
  switches: readonly Switch[],
  locals: readonly string[],
): string {
  const chosen = combinationsOf(switches).map((_, index) => hasBranch(branches, index));
  const test = printFrom(chosen, 0, switches, locals);
  return test === true || test === false ? String(test) : test;
}

/** Splits on one switch, grouping the values after which the other switches decide alike. */
function printFrom(
  chosen: readonly boolean[],
  level: number,
  switches: readonly Switch[],
  locals: readonly string[],
): string | boolean {
  if (chosen.every((value) => value === chosen[0])) return chosen[0]!;
  const { values } = switches[level]!;
  const size = chosen.length / values.length;
  const groups = new Map<string | boolean, string[]>();
  values.forEach((value, index) => {
    const rest = printFrom(chosen.slice(index * size, (index + 1) * size), level + 1, switches, locals);
    groups.set(rest, [...(groups.get(rest) ?? []), value]);
  });
  if (groups.size === 1) return [...groups.keys()][0]!;
  const terms = [...groups].flatMap(([rest, listed]) => {
    if (rest === false) return [];
    const own =
      listed.length === 1
        ? `${locals[level]} === ${quote(listed[0]!)}`
        : `[${listed.map(quote).join(', ')}].includes(${locals[level]})`;
    return rest === true ? own : `${own} && ${rest}`;
  });
  return terms.length === 1 ? terms[0]! : `(${terms.join(' || ')})`;
}
