import type {
  ApplicationDescription,
  BeanDescription,
  EntryPointDescription,
  RejectedDescription,
} from '../../../compiler/report/description.js';
import { Network } from '../network.js';

export type Item = BeanDescription | RejectedDescription;

/** Shows an item, or with none the application as a whole. */
export type Select = (item: Item | undefined) => void;

/** An application, or one handler's slice of it. */
export class Scene {
  readonly network: Network;
  readonly items: readonly Item[];
  readonly handlers: readonly EntryPointDescription[];

  constructor(
    readonly application: ApplicationDescription,
    readonly handler?: EntryPointDescription,
  ) {
    const slice = handler?.slice;
    this.network = new Network(application.beans.filter(({ id }) => !slice || Object.hasOwn(slice, id)));
    this.items = [...this.network.beans, ...application.rejected];
    this.handlers = handlersOf(application);
  }
}

export function handlersOf({ entryPoints }: ApplicationDescription): EntryPointDescription[] {
  return entryPoints.filter(({ slice }) => slice !== undefined);
}

export function isBean(item: Item | undefined): item is BeanDescription {
  return item !== undefined && 'id' in item;
}

export function nameOf(item: Item): string {
  return isBean(item) ? item.id : item.label;
}

/** The items that have every word of the query. Those named by it come first, and then those named like it. */
export function search(items: readonly Item[], query: string): Item[] {
  const whole = query.trim().toLowerCase();
  const words = whole.split(/\s+/);
  const rank = (item: Item): number => {
    const name = nameOf(item).toLowerCase();
    return name === whole ? 0 : name.startsWith(whole) ? 1 : name.includes(whole) ? 2 : 3;
  };
  return items
    .filter((item) => words.every((word) => textOf(item).includes(word)))
    .sort((a, b) => rank(a) - rank(b));
}

function textOf(item: Item): string {
  const own = isBean(item) ? [item.id, item.type, item.scope, ...item.aliases] : [item.name, item.reason];
  return [item.label, item.location.replace(/:\d+$/, ''), ...own].join('\n').toLowerCase();
}
