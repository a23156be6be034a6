/**
 * A set of combinations of an application's switches: bit `i` stands for combination `i`. An
 * application without switches has one combination.
 */
export type Branches = bigint;

export interface Switch {
  readonly key: string;
  readonly values: readonly string[];
}

/** Every combination, with the last switch changing fastest. */
export function combinationsOf(switches: readonly Switch[]): ReadonlyMap<string, string>[] {
  let combinations: [string, string][][] = [[]];
  for (const { key, values } of switches) {
    combinations = combinations.flatMap((chosen) =>
      values.map((value): [string, string][] => [...chosen, [key, value]]),
    );
  }
  return combinations.map((entries) => new Map(entries));
}

export function branch(index: number): Branches {
  return 1n << BigInt(index);
}

export function allBranches(count: number): Branches {
  return branch(count) - 1n;
}

export function hasBranch(branches: Branches, index: number): boolean {
  return (branches & branch(index)) !== 0n;
}
