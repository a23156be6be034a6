import type { Location } from '../../diagnostics/diagnostic.js';
import type { ClassValue } from '../../source/constant.js';
import type { ClassDeclaration } from '../../source/model.js';
import type { Layer } from '../layers.js';
import type { Target } from '../target.js';

/** A class that the first pass has read. */
export interface Configuration {
  readonly value: ClassValue;
  readonly target: Target;
  readonly layers: readonly Layer[];
  /** Empty for a class that is registered already: a root, or a scan's hit. */
  readonly importers: Set<ClassDeclaration>;
  readonly registrars: { readonly extension: ClassDeclaration; readonly from: Site }[];
}

/** Where an import or a scan is written. */
export interface Site {
  readonly importer: Configuration;
  readonly layer: Layer;
  readonly at: Location;
}
