import type { BeanDescription } from '../../../compiler/report/description.js';
import type { Arrow } from '../network.js';

/** What the canvas shows: a drawing, or tiles. It is made once, and marked anew for each choice and search. */
export interface Picture {
  readonly element: Element;
  readonly beans: ReadonlyMap<BeanDescription, Element>;
  readonly arrows: ReadonlyMap<Arrow, Element>;
  /** Only a drawing has a size of its own, and can be zoomed. */
  readonly size?: { readonly width: number; readonly height: number };
  readonly legend: string;
}
