import type { BeanDescription } from '../../../compiler/report/description.js';
import { captionOf, isLate, printable, traitsOf, type Arrow } from '../network.js';
import { onClick, svg } from './dom.js';
import type { Excerpt } from './excerpt.js';
import { arrange, type Layout, type Link, type Rectangle, type Size } from './layout.js';
import type { Picture } from './picture.js';
import type { Select } from './scene.js';

const NAME_SIZE = 13;
const NOTE_SIZE = 11;
const LONGEST_TEXT = 32;
const ruler = document.createElement('canvas').getContext('2d')!;

/** From left to right, unless `room` is given and from top to bottom fits it better. */
export function draw(excerpt: Excerpt, select: Select, room?: Size): Picture {
  const between = excerpt.arrows.filter(({ from, to }) => from !== to);
  const links = between.map((arrow) => linkOf(arrow, excerpt.beans));
  const layout = bestLayout(excerpt.beans.map(sizeOf), links, room);
  const beans = new Map(
    excerpt.beans.map((bean, index) => [bean, onClick(box(bean, layout.boxes[index]!), () => select(bean))]),
  );
  const arrows = new Map(between.map((arrow, index) => [arrow, line(arrow, layout.routes[index]!)]));
  for (const { bean, direction, count } of excerpt.omitted) {
    const x = (sizeOf(bean).width / 2 + 4) * (direction === 'dependencies' ? 1 : -1);
    const more = svg('text', { class: `more ${direction}`, x, y: -11, 'font-size': NOTE_SIZE }, `+${count}`);
    beans.get(bean)!.append(more);
  }
  const attributes = { viewBox: `0 0 ${layout.width} ${layout.height}`, 'aria-hidden': 'true' };
  const element = svg('svg', attributes, arrowhead(), ...arrows.values(), ...beans.values());
  const more = excerpt.omitted.length > 0 ? ' +n: arrows not drawn.' : '';
  return { element, beans, arrows, size: layout, legend: `An arrow points at what a bean needs.${more}` };
}

function bestLayout(sizes: readonly Size[], links: readonly Link[], room: Size | undefined): Layout {
  const across = arrange(sizes, links, 'x');
  if (room === undefined || across.width <= room.width) return across;
  const down = arrange(sizes, links, 'y');
  const excess = ({ width, height }: Size): number => Math.max(width / room.width, height / room.height);
  return excess(down) < excess(across) ? down : across;
}

function linkOf({ from, to, needs }: Arrow, beans: readonly BeanDescription[]): Link {
  const text = shortened(captionOf(needs));
  const caption = text === '' ? undefined : { width: widthOf(text, NOTE_SIZE), height: 14 };
  return { from: beans.indexOf(from), to: beans.indexOf(to), caption };
}

function textsOf(bean: BeanDescription): [name: string, note: string] {
  // Said in words, since the library has no good route for a loop.
  const loop = bean.dependencies.some((need) => need.bean === bean.id) ? ['needs itself'] : [];
  return [shortened(bean.id), shortened([...traitsOf(bean), ...loop].join(', '))];
}

function sizeOf(bean: BeanDescription): Size {
  const [name, note] = textsOf(bean);
  return { width: Math.max(widthOf(name, NAME_SIZE), widthOf(note, NOTE_SIZE)) + 22, height: note ? 42 : 30 };
}

function box(bean: BeanDescription, { x, y, width, height }: Rectangle): SVGElement {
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

function line({ needs }: Arrow, { path, caption }: Layout['routes'][number]): SVGElement {
  const text = shortened(captionOf(needs));
  return svg(
    'g',
    { class: isLate(needs) ? 'arrow late' : 'arrow' },
    svg('path', { d: path, 'marker-end': 'url(#head)' }),
    text && svg('text', { ...caption, class: 'note', 'font-size': NOTE_SIZE }, text),
  );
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
