import type { Annotations } from '../../annotations/annotations.js';
import type { AnnotationReader } from '../../annotations/reader.js';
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
  readonly #annotations: Annotations;

  private constructor(
    readonly name: string,
    readonly file: string,
    annotations: Annotations,
  ) {
    this.#annotations = annotations;
  }

  static ofClass({ sources, annotations }: Tools, declaration: ClassDeclaration): AnnotatedView {
    const file = relativePath(sources.root, declaration.location.file);
    return new AnnotatedView(displayName(declaration), file, annotations.ofClass(declaration));
  }

  static ofTarget({ sources }: Tools, target: Target): AnnotatedView {
    const name = target.method?.member.name ?? target.label;
    return new AnnotatedView(name, relativePath(sources.root, target.location.file), target.annotations);
  }

  argumentsOf(annotation: unknown): readonly Constant[] | undefined {
    if (!(annotation instanceof Annotation)) throw new ExtensionMisuse('argumentsOf() takes an annotation');
    return this.#annotations.nearest(annotation)?.args;
  }
}
