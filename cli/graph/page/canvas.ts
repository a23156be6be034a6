import type { BeanDescription } from '../../../compiler/report/description.js';
import { isInNoSlice } from '../network.js';
import { byId, fill, html, onClick } from './dom.js';
import type { Size } from './layout.js';
import type { Picture } from './picture.js';
import type { Item, Scene } from './scene.js';

const ZOOM = { least: 0.1, most: 3, fitted: 1.15, step: 1.25 };

/** A picture that would have to be smaller than this to fit is scrolled instead. */
const LEGIBLE = 0.75;

/** Shows one picture at a time, and scrolls and zooms it. */
export class Canvas {
  readonly #area = byId('canvas');
  #picture: Picture | undefined;
  #scale = 1;

  constructor() {
    onClick(byId('zoom-in'), () => this.zoom(1));
    onClick(byId('zoom-out'), () => this.zoom(-1));
    onClick(byId('zoom-fit'), () => this.#setScale(this.#fitting()));
    this.#area.addEventListener('pointermove', ({ buttons, pointerType, movementX, movementY }) => {
      if (buttons === 1 && pointerType === 'mouse') this.#area.scrollBy(-movementX, -movementY);
    });
  }

  /** Includes the space of any scroll bars, which a picture that fits does not have. */
  get room(): Size {
    return { width: this.#area.offsetWidth - 2, height: this.#area.offsetHeight - 2 };
  }

  show(picture: Picture): void {
    if (picture === this.#picture) return;
    this.#picture = picture;
    fill(this.#area, picture.element);
    byId('zoom').hidden = picture.size === undefined;
    this.#setScale(Math.max(LEGIBLE, this.#fitting()));
    this.#area.scrollTo(0, 0);
  }

  /** Colours all that the chosen bean needs and all that needs it, and fades what the search did not find. */
  mark({ application, network }: Scene, chosen: BeanDescription | undefined, found: ReadonlySet<Item>): void {
    const { beans, arrows, legend } = this.#picture!;
    const [needed, needing] = (['dependencies', 'dependents'] as const).map((direction) =>
      chosen ? network.reach(chosen, direction) : new Set(),
    );
    const relationOf = (bean: BeanDescription): string => {
      if (chosen === undefined) return found.has(bean) ? '' : 'unrelated';
      if (bean === chosen) return 'chosen';
      return needed!.has(bean) ? 'dependencies' : needing!.has(bean) ? 'dependents' : 'unrelated';
    };
    for (const [bean, element] of beans) {
      element.setAttribute('data-relation', relationOf(bean));
      element.classList.toggle('unused', isInNoSlice(application, bean));
    }
    for (const [{ from, to }, element] of arrows) {
      const [start, end] = [relationOf(from), relationOf(to)];
      const isOnPath = start === end || start === 'chosen' || end === 'chosen';
      element.setAttribute('data-relation', !isOnPath ? 'unrelated' : start === 'chosen' ? end : start);
    }
    const key = (relation: string): HTMLElement => html('span', { 'data-relation': relation }, relation);
    fill(byId('legend'), legend, chosen && key('dependents'), chosen && key('dependencies'));
  }

  reveal(bean: BeanDescription, where: ScrollLogicalPosition): void {
    this.#picture!.beans.get(bean)?.scrollIntoView({ block: where, inline: where });
  }

  zoom(steps: number): void {
    this.#setScale(Math.max(ZOOM.least, Math.min(this.#scale * ZOOM.step ** steps, ZOOM.most)));
  }

  #fitting(): number {
    const { width = 0, height = 0 } = this.#picture!.size ?? {};
    return Math.min(ZOOM.fitted, this.room.width / width, this.room.height / height);
  }

  /** Keeps the middle of the view where it is. */
  #setScale(scale: number): void {
    const { element, size } = this.#picture!;
    if (size === undefined) return;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.#area;
    const moved = (offset: number, length: number): number =>
      ((offset + length / 2) * scale) / this.#scale - length / 2;
    element.setAttribute('width', String(size.width * scale));
    element.setAttribute('height', String(size.height * scale));
    this.#area.scrollTo(moved(scrollLeft, clientWidth), moved(scrollTop, clientHeight));
    this.#scale = scale;
  }
}
