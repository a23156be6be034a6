/** Boxes and lines for the text formats. Ids are made up here, so that a user's names are only ever labels. */
import type {
  ApplicationDescription,
  DependencyDescription,
  Description,
  EntryPointDescription,
} from '../../compiler/report/description.js';
import { captionOf, grouped, isInNoSlice, isLate, printable, traitsOf } from './network.js';

/** The reason that a slice gives for its handler's own bean. */
const HANDLER_REASON = 'it is the handler';

export interface Box {
  readonly id: string;
  readonly kind: 'bean' | 'unused' | 'entry';
  readonly lines: readonly string[];
}

export interface Line {
  readonly from: string;
  readonly to: string;
  readonly dashed: boolean;
  /** May be empty. */
  readonly caption: string;
}

export interface Diagram {
  readonly id: string;
  readonly title: string;
  readonly boxes: readonly Box[];
  readonly lines: readonly Line[];
}

export function diagramsOf({ applications }: Description): Diagram[] {
  return applications.map((application, index) => diagramOf(application, `a${index}`));
}

function diagramOf(application: ApplicationDescription, id: string): Diagram {
  const { beans, entryPoints, root, location } = application;
  const ids = new Map(beans.map((bean, index) => [bean.id, `${id}b${index}`]));
  const linesFrom = (from: string, dependencies: readonly DependencyDescription[]): Line[] =>
    [...grouped(dependencies, (need) => need.bean)]
      .filter(([bean]) => ids.has(bean))
      .map(([bean, needs]) => ({
        from,
        to: ids.get(bean)!,
        dashed: isLate(needs),
        caption: printable(captionOf(needs)),
      }));
  const entries = entryPoints
    .map((point, index) => ({ point, id: `${id}e${index}`, needs: needsOf(application, point) }))
    .filter(({ needs }) => needs.length > 0);
  return {
    id,
    title: printable(`${root} (${location})`),
    boxes: [
      ...entries.map(({ id, point }) => box(id, 'entry', point.slice ? 'toHandler' : 'run', point.location)),
      ...beans.map((bean) => {
        const kind = isInNoSlice(application, bean) ? 'unused' : 'bean';
        const traits = [...traitsOf(bean), ...(kind === 'unused' ? ['in no slice'] : [])];
        return box(ids.get(bean.id)!, kind, bean.id, traits.join(', '));
      }),
    ],
    lines: [
      ...entries.flatMap(({ id, needs }) => linesFrom(id, needs)),
      ...beans.flatMap((bean) => linesFrom(ids.get(bean.id)!, bean.dependencies)),
    ],
  };
}

function needsOf({ beans }: ApplicationDescription, point: EntryPointDescription): DependencyDescription[] {
  const { slice = {}, location, lookups } = point;
  const handlers = beans.filter(({ id }) => slice[id] === HANDLER_REASON);
  return [
    ...handlers.map(({ id }) => ({ bean: id, role: 'argument', access: 'direct', location }) as const),
    ...lookups,
  ];
}

function box(id: string, kind: Box['kind'], name: string, detail: string): Box {
  return { id, kind, lines: (detail === '' ? [name] : [name, detail]).map(printable) };
}
