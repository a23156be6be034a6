import type { Annotations } from '../../annotations/annotations.js';
import type { AnnotationReader } from '../../annotations/reader.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import { ExtensionMisuse } from '../../extensions/host.js';
import { relativePath } from '../../paths.js';
import { Annotation, type Constant } from '../../source/constant.js';
import type { ClassDeclaration } from '../../source/model.js';
import type { Sources } from '../../source/sources.js';
import { displayName } from '../names.js';
import type { Target } from '../target.js';

interface Tools {
  readonly sources: Sources;
  readonly annotations: AnnotationReader;
}

/** The compiler's side of `Annotated`. */
export class AnnotatedView {
  readonly file: string;
  readonly #location: Location;
  readonly #annotations: Annotations;

  constructor(
    sources: Sources,
    readonly name: string,
    location: Location,
    annotations: Annotations,
  ) {
    this.file = relativePath(sources.root, location.file);
    this.#location = location;
    this.#annotations = annotations;
  }

  static ofClass({ sources, annotations }: Tools, declaration: ClassDeclaration): AnnotatedView {
    const own = annotations.ofClass(declaration);
    return new AnnotatedView(sources, displayName(declaration), declaration.location, own);
  }

  static ofTarget({ sources }: Tools, target: Target): AnnotatedView {
    const name = target.method?.member.name ?? target.label;
    return new AnnotatedView(sources, name, target.location, target.annotations);
  }

  static locationOf(view: AnnotatedView): Location {
    return view.#location;
  }

  argumentsOf(annotation: unknown): readonly Constant[] | undefined {
    return this.#annotations.nearest(asAnnotation(annotation, 'argumentsOf()'))?.args;
  }

  allArgumentsOf(annotation: unknown): (readonly Constant[])[] {
    const { id } = asAnnotation(annotation, 'allArgumentsOf()');
    return this.#annotations.everything.filter((use) => use.annotation.id === id).map((use) => use.args);
  }
}

export function asAnnotation(value: unknown, taker: string): Annotation {
  if (!(value instanceof Annotation)) throw new ExtensionMisuse(`${taker} takes an annotation`);
  return value;
}
