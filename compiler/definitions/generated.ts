/** Code that extensions add to the wiring. */
import type { Location } from '../diagnostics/diagnostic.js';
import type { ValueReference } from '../source/constant.js';
import type { ClassDeclaration, Member, Parameter } from '../source/model.js';

/** JavaScript text, or a hole that only the finished wiring can fill. */
export type Piece =
  string | { readonly kind: 'value'; readonly reference: ValueReference } | BeanPiece | Listing;

export interface BeanPiece {
  readonly kind: 'bean';
  readonly name: string;
  readonly access: 'direct' | 'provider' | 'lazy';
}

interface Listing {
  readonly kind: 'listing';
}

/** An expression. Equal JSON means equal code, which is how combinations of switches share it. */
export interface GeneratedCode {
  readonly kind: 'code';
  readonly pieces: readonly Piece[];
  /** Of the extension that wrote it. */
  readonly location: Location;
}

export interface AddedAdvice {
  readonly method: string;
  readonly interceptor: ClassDeclaration;
  readonly options: GeneratedCode;
  readonly position: 'inner' | 'outer';
}

/** What extensions have changed in one bean. */
export interface Additions {
  readonly advice: AddedAdvice[];
  /** Injection points that get code in place of a bean. */
  readonly values: Map<Parameter | Member, GeneratedCode>;
}

export function keyOfAdditions({ advice, values }: Additions): string {
  return JSON.stringify([
    advice.map((added) => ({ ...added, interceptor: added.interceptor.id })),
    [...values].map(([place, code]) => [place.location, code]),
  ]);
}
