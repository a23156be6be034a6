import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from '@dagrejs/dagre';
import type { BeanDescription } from '../../../compiler/report/description.js';
import { captionOf, isLate, printable, traitsOf, type Arrow } from '../network.js';
import { onClick, svg } from './dom.js';
import type { Excerpt } from './excerpt.js';
import type { Picture } from './picture.js';
import type { Select } from './scene.js';

const NAME_SIZE = 13;
const NOTE_SIZE = 11;
const LONGEST_TEXT = 32;
const SPACING = { rankdir: 'LR', nodesep: 14, edgesep: 10, ranksep: 44, marginx: 40, marginy: 16 } as const;
const ruler = document.createElement('canvas').getContext('2d')!;

export function draw(excerpt: Excerpt, select: Select): Picture {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>().setGraph({ ...SPACING });
  // By position, since the library keeps its nodes in plain objects, where `__proto__` is no key.
  const keys = new Map(excerpt.beans.map((bean, index) => [bean, `b${index}`]));
  for (const [bean, key] of keys) graph.setNode(key, sizeOf(bean));
  for (const { from, to, needs } of excerpt.arrows) {
    const caption = shortened(captionOf(needs));
    const room: EdgeLabel =
      caption === '' ? {} : { width: widthOf(caption, NOTE_SIZE), height: 14, labelpos: 'c' };
    graph.setEdge(keys.get(from)!, keys.get(to)!, room);
  }
  layout(graph);

  const placeOf = (bean: BeanDescription): NodeLabel => graph.node(keys.get(bean)!);
  const beans = new Map(
    excerpt.beans.map((bean) => [bean, onClick(box(bean, placeOf(bean)), () => select(bean))]),
  );
  const arrows = new Map(
    excerpt.arrows.map((arrow) => {
      const route = graph.edge(keys.get(arrow.from)!, keys.get(arrow.to)!);
      return [arrow, line(arrow, route, placeOf(arrow.from), placeOf(arrow.to))];
    }),
  );
  for (const { bean, direction, count } of excerpt.omitted) {
    const x = (placeOf(bean).width / 2 + 5) * (direction === 'dependencies' ? 1 : -1);
    beans
      .get(bean)!
      .append(svg('text', { class: `more ${direction}`, x, y: -9, 'font-size': NOTE_SIZE }, `+${count}`));
  }
  const size = { width: graph.graph().width!, height: graph.graph().height! };
  const viewBox = `0 0 ${size.width} ${size.height}`;
  const element = svg(
    'svg',
    { viewBox, 'aria-hidden': 'true' },
    arrowhead(),
    ...arrows.values(),
    ...beans.values(),
  );
  const more = excerpt.omitted.length > 0 ? ' +n counts arrows that are not drawn.' : '';
  return { element, beans, arrows, size, legend: `An arrow points at what a bean needs.${more}` };
}

function textsOf(bean: BeanDescription): [name: string, note: string] {
  return [shortened(bean.id), shortened(traitsOf(bean).join(', '))];
}

function sizeOf(bean: BeanDescription): NodeLabel {
  const [name, note] = textsOf(bean);
  return { width: Math.max(widthOf(name, NAME_SIZE), widthOf(note, NOTE_SIZE)) + 22, height: note ? 42 : 30 };
}

function box(bean: BeanDescription, { x, y, width, height }: NodeLabel): SVGElement {
  const [name, note] = textsOf(bean);
  return svg(
    'g',
    { class: 'bean', transform: `translate(${x} ${y})` },
    svg('title', {}, `${bean.id} · ${bean.location}`),
    svg('rect', { x: -width / 2, y: -height / 2, width, height, rx: 6 }),
    svg('text', { y: note ? -7 : 0, 'font-size': NAME_SIZE }, name),
    note && svg('text', { y: 10, class: 'note', 'font-size': NOTE_SIZE }, note),
  );
}

function line({ needs }: Arrow, route: EdgeLabel, from: NodeLabel, to: NodeLabel): SVGElement {
  const caption = shortened(captionOf(needs));
  const bends = route.points!.slice(1, -1);
  const points = from === to ? route.points! : [side(from, bends[0]!), ...bends, side(to, bends.at(-1)!)];
  return svg(
    'g',
    { class: isLate(needs) ? 'arrow late' : 'arrow' },
    svg('path', { d: curve(points), 'marker-end': 'url(#head)' }),
    caption && svg('text', { x: route.x!, y: route.y!, class: 'note', 'font-size': NOTE_SIZE }, caption),
  );
}

/** The middle of the side that faces a point. The library's own ends are on any side, where lines cross boxes. */
function side({ x = 0, y = 0, width }: NodeLabel, towards: Point): Point {
  return { x: x + (Math.sign(towards.x - x) * width) / 2, y };
}

/** A B-spline, which begins and ends level and follows the bends without their corners. */
function curve(points: readonly Point[]): string {
  const [first, last] = [points[0]!, points.at(-1)!];
  const lead = (end: Point, next: Point): Point => ({ x: end.x + (next.x - end.x) * 0.6, y: end.y });
  const controls = [lead(first, points[1]!), ...points.slice(1, -1), lead(last, points.at(-2)!)];
  const pieces = controls.map(({ x, y }, index) => {
    const next = controls[index + 1];
    return `Q${x} ${y} ${next ? `${(x + next.x) / 2} ${(y + next.y) / 2}` : `${last.x} ${last.y}`}`;
  });
  return `M${first.x} ${first.y}${pieces.join('')}`;
}

function arrowhead(): SVGElement {
  const shape = { viewBox: '0 0 8 8', refX: 8, refY: 4, markerWidth: 8, markerHeight: 8 };
  const marker = { id: 'head', orient: 'auto', markerUnits: 'userSpaceOnUse', ...shape };
  return svg('marker', marker, svg('path', { d: 'M0 0.5L8 4L0 7.5z' }));
}

/** Cut in the middle, since long names tend to differ at their ends. */
function shortened(text: string): string {
  const characters = Array.from(printable(text));
  if (characters.length <= LONGEST_TEXT) return characters.join('');
  return [...characters.slice(0, LONGEST_TEXT / 2 - 1), '…', ...characters.slice(-LONGEST_TEXT / 2)].join('');
}

function widthOf(text: string, size: number): number {
  ruler.font = `${size}px ${getComputedStyle(document.body).fontFamily}`;
  return Math.ceil(ruler.measureText(text).width);
}
