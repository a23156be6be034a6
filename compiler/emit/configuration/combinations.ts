/** What combinations of switches share, and how a set of them is put into words. */
import { isSecret, MASK } from '../../../runtime/config/secrets.js';
import type { BakedDocument, EnvironmentState } from '../../environment/model.js';
import { branch, combinationsOf, hasBranch, type Branches, type Switch } from '../../plan/branches.js';

/** A ranking of baked documents, with the combinations that have it. */
export interface Layout {
  readonly documents: readonly BakedDocument[];
  readonly branches: Branches;
}

export interface Layouts {
  readonly all: readonly Layout[];
  /** Every document, with the combinations that have it. */
  readonly documents: ReadonlyMap<BakedDocument, Branches>;
}

export function layoutsOf(states: readonly EnvironmentState[]): Layouts {
  const numbers = new Map<BakedDocument, number>();
  const documents = new Map<BakedDocument, Branches>();
  const layouts = new Map<string, Layout>();
  states.forEach((state, index) => {
    for (const document of state.documents) {
      if (!numbers.has(document)) numbers.set(document, numbers.size);
      documents.set(document, branch(index) | (documents.get(document) ?? 0n));
    }
    const id = state.documents.map((document) => numbers.get(document)).join();
    layouts.set(id, {
      documents: state.documents,
      branches: branch(index) | (layouts.get(id)?.branches ?? 0n),
    });
  });
  return { all: [...layouts.values()], documents };
}

/** Names only the switches that matter, or else the first combination. */
export function describeBranches(switches: readonly Switch[], branches: Branches): string {
  const chosen = combinationsOf(switches).filter((_, index) => hasBranch(branches, index));
  const valuesOf = (key: string): string[] => [...new Set(chosen.map((choice) => choice.get(key)!))];
  const show = (key: string, values: string[]): string =>
    `${key}=${isSecret(key) ? MASK : values.map((value) => value || "''").join(' or ')}`;
  if (switches.reduce((count, { key }) => count * valuesOf(key).length, 1) === chosen.length) {
    const narrowed = switches.filter(({ key, values }) => valuesOf(key).length < values.length);
    return narrowed.map(({ key }) => show(key, valuesOf(key))).join(', ');
  }
  const first = [...chosen[0]!].map(([key, value]) => show(key, [value])).join(', ');
  return `${first}, and in ${chosen.length - 1} more of the combinations`;
}
