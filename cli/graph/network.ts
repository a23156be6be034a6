/** What every format makes of an application. The page runs it too, so it uses neither Node nor the DOM. */
import type {
  ApplicationDescription,
  BeanDescription,
  DependencyDescription,
} from '../../compiler/report/description.js';

/** All the ways in which one bean needs another. */
export interface Arrow {
  readonly from: BeanDescription;
  readonly to: BeanDescription;
  readonly needs: readonly DependencyDescription[];
}

export type Direction = 'dependencies' | 'dependents';

/** Some beans of an application, and the arrows among them. */
export class Network {
  readonly arrows: Arrow[] = [];
  readonly #arrowsOf = new Map<BeanDescription, Record<Direction, Arrow[]>>();

  constructor(readonly beans: readonly BeanDescription[]) {
    const byId = new Map(beans.map((bean) => [bean.id, bean]));
    for (const bean of beans) this.#arrowsOf.set(bean, { dependencies: [], dependents: [] });
    for (const from of beans) {
      for (const [id, needs] of grouped(from.dependencies, (need) => need.bean)) {
        const to = byId.get(id);
        if (to === undefined) continue;
        const arrow = { from, to, needs };
        this.arrows.push(arrow);
        this.arrowsOf(from, 'dependencies').push(arrow);
        this.arrowsOf(to, 'dependents').push(arrow);
      }
    }
  }

  arrowsOf(bean: BeanDescription, direction: Direction): Arrow[] {
    return this.#arrowsOf.get(bean)![direction];
  }

  /** Every other bean that can be reached from this one. */
  reach(bean: BeanDescription, direction: Direction): Set<BeanDescription> {
    const found = new Set([bean]);
    for (const next of found)
      for (const arrow of this.arrowsOf(next, direction)) found.add(farEnd(arrow, direction));
    found.delete(bean);
    return found;
  }
}

export function farEnd(arrow: Arrow, direction: Direction): BeanDescription {
  return direction === 'dependencies' ? arrow.to : arrow.from;
}

export function grouped<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}

/** Whether the needed bean is fetched only when it is asked for. */
export function isLate(needs: readonly DependencyDescription[]): boolean {
  return needs.every(({ access }) => access !== 'direct');
}

const ROLE_WORDS: Partial<Record<DependencyDescription['role'], string>> = {
  'depends-on': 'after',
  owner: 'made by',
  interceptor: 'intercepted by',
  processor: 'processed by',
};

const ACCESS_WORDS = { direct: undefined, provider: 'Provider', lazy: 'Lazy' };

/** Empty for plain injection, which most arrows are. */
export function captionOf(needs: readonly DependencyDescription[]): string {
  const captions = needs.map(({ role, access, when }) =>
    [ACCESS_WORDS[access] ?? ROLE_WORDS[role], when && `if ${when}`].filter(Boolean).join(' '),
  );
  return captions.includes('') ? '' : [...new Set(captions)].join(', ');
}

/** What sets a bean apart from an ordinary singleton. */
export function traitsOf({ scope, lazy, primary, fallback, when }: BeanDescription): string[] {
  const traits = [
    scope !== 'singleton' && scope,
    lazy && 'lazy',
    primary && 'primary',
    fallback && 'fallback',
    when && `if ${when}`,
  ];
  return traits.filter((trait) => typeof trait === 'string');
}

/** True of a bean that no bundle holds, because only handlers start the application and none needs it. */
export function isInNoSlice({ entryPoints }: ApplicationDescription, { id }: BeanDescription): boolean {
  return entryPoints.every(({ slice }) => slice !== undefined && !Object.hasOwn(slice, id));
}

/** On one line, with the characters that have no shape written as in a string literal. */
export function printable(text: string): string {
  return text.replace(/[\p{Control}\p{Surrogate}\p{Bidi_Control}\u2028\u2029]/gu, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
