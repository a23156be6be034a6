import { compareText } from '../../paths.js';

export interface Ordering {
  readonly order: number;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/**
 * Spring's sort: by name, then by `order`, then each class after its predecessors, depth first. Classes that
 * are only named in `before` or `after` pass their constraints on, unless `describe` does not know them.
 *
 * In a `cycle` each class must come after the next, and the last entry repeats the first.
 */
export function sortAutoConfigurations(
  selected: readonly string[],
  describe: (name: string) => Ordering | undefined,
): { sorted: string[] } | { cycle: string[] } {
  const byName = [...new Set(selected)].sort(compareText);
  const known = describeReachable(byName, describe);
  const orderOf = (name: string): number => known.get(name)?.order ?? 0;
  const byOrder = byName.toSorted((a, b) => orderOf(a) - orderOf(b));
  const pending = [...new Set([...byOrder, ...known.keys()])];

  const result = walk(pending, findPredecessors(pending, known));
  if ('cycle' in result) return result;
  const wanted = new Set(selected);
  return { sorted: result.sorted.filter((name) => wanted.has(name)) };
}

/** In the order in which Spring meets them, which breaks ties among the classes that are not selected. */
function describeReachable(
  names: readonly string[],
  describe: (name: string) => Ordering | undefined,
): Map<string, Ordering> {
  const known = new Map<string, Ordering>();
  const seen = new Set<string>();
  const stack = names.toReversed();
  for (let name = stack.pop(); name !== undefined; name = stack.pop()) {
    if (seen.has(name)) continue;
    seen.add(name);
    const ordering = describe(name);
    if (!ordering) continue;
    known.set(name, ordering);
    for (const other of [...ordering.before, ...ordering.after].reverse()) stack.push(other);
  }
  return known;
}

/** What must come before each class, in the order of `pending`. */
function findPredecessors(
  pending: readonly string[],
  known: ReadonlyMap<string, Ordering>,
): Map<string, string[]> {
  const predecessors = new Map(pending.map((name): [string, string[]] => [name, []]));
  for (const [name, { before, after }] of known) {
    for (const later of before) predecessors.get(later)?.push(name);
    for (const earlier of after) if (predecessors.has(earlier)) predecessors.get(name)!.push(earlier);
  }
  const position = new Map(pending.map((name, index) => [name, index]));
  for (const names of predecessors.values()) names.sort((a, b) => position.get(a)! - position.get(b)!);
  return predecessors;
}

function walk(
  pending: readonly string[],
  predecessors: ReadonlyMap<string, readonly string[]>,
): { sorted: string[] } | { cycle: string[] } {
  const sorted = new Set<string>();
  const path = new Set<string>();
  const stack: { name?: string; rest: Iterator<string> }[] = [{ rest: pending.values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { done, value: next } = top.rest.next();
    if (done) {
      stack.pop();
      if (top.name === undefined) continue;
      path.delete(top.name);
      sorted.add(top.name);
    } else if (path.has(next)) {
      const names = [...path];
      return { cycle: [...names.slice(names.indexOf(next)), next] };
    } else if (!sorted.has(next)) {
      path.add(next);
      stack.push({ name: next, rest: predecessors.get(next)!.values() });
    }
  }
  return { sorted: [...sorted] };
}
