import type { BeanDescription } from '../../../compiler/report/description.js';
import type { Arrow } from '../network.js';
import type { Size } from './layout.js';

/** What the canvas shows: a drawing, or tiles. It is made once, and marked anew for each choice and search. */
export interface Picture {
  readonly element: Element;
  readonly beans: ReadonlyMap<BeanDescription, Element>;
  readonly arrows: ReadonlyMap<Arrow, Element>;
  /** Only a drawing has a size of its own, and can be zoomed. */
  readonly size?: Size;
  readonly legend: string;
}
