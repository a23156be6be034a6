import type { Location } from '../diagnostics/diagnostic.js';

/** A type as it was written. Other stages use only its location, and ask `Sources` for its meaning. */
export interface TypeSyntax {
  readonly location: Location;
}

/** An expression as it was written. Other stages use only its location, and ask `Sources` for its value. */
export interface ExpressionSyntax {
  readonly location: Location;
}
