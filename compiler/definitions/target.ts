import type { Annotations } from '../annotations/annotations.js';
import type { Location } from '../diagnostics/diagnostic.js';
import { ClassValue } from '../source/constant.js';
import type { ClassDeclaration, Member } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import type { ClassType } from '../source/type.js';

/** A class or a `@Bean` method that may or may not become a bean. There is one object for each. */
export interface Target {
  /** The class itself, or the configuration that the method serves. */
  readonly declaration: ClassDeclaration;
  readonly method: { readonly owner: ClassType; readonly member: Member } | undefined;
  /** `Class` or `Class#method`. */
  readonly label: string;
  readonly location: Location;
  readonly annotations: Annotations;
}

/** For a top-level class of a file that the build compiles, or of a starter. */
export function classValue(sources: Sources, declaration: ClassDeclaration): ClassValue {
  return new ClassValue(declaration, sources.referenceTo(declaration)!);
}
