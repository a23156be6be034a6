import { DiagnosticError } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import { remember } from '../memo.js';
import { AnnotationUse } from '../source/constant.js';
import type { ClassDeclaration, DecoratorSite } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import { Annotations, expand, type Applied } from './annotations.js';

interface Decorated {
  readonly decorators: readonly DecoratorSite[];
}

/** Turns decorators into annotations, once for each place. One that fails is reported and left out. */
export class AnnotationReader {
  readonly #written = new Map<Decorated, Annotations>();
  readonly #classes = new Map<ClassDeclaration, Annotations>();

  constructor(
    private readonly sources: Sources,
    private readonly problems: Problems,
  ) {}

  /** What is written on a class, a member or a parameter. */
  on(place: Decorated): Annotations {
    if (place.decorators.length === 0) return Annotations.none;
    return remember(this.#written, place, () => {
      return new Annotations(place.decorators.flatMap((site) => this.#read(site) ?? []));
    });
  }

  /** What is written on a class, and then what it inherits. */
  ofClass(declaration: ClassDeclaration): Annotations {
    return remember(this.#classes, declaration, () => {
      const own = this.on(declaration);
      const direct = [...own.direct];
      for (const parent of this.#parents(declaration)) {
        const shadowed = new Set(direct.map((applied) => applied.annotation));
        const passesDown = ({ annotation }: Applied): boolean =>
          annotation.options.inherited && !shadowed.has(annotation);
        direct.push(...this.on(parent).direct.filter(passesDown));
      }
      return direct.length === own.direct.length ? own : new Annotations(direct);
    });
  }

  #read(site: DecoratorSite): Applied | undefined {
    return this.problems.attempt(() => {
      const use = this.sources.decorator(site);
      return use instanceof AnnotationUse ? expand(use, site.location) : undefined;
    });
  }

  #parents(declaration: ClassDeclaration): ClassDeclaration[] {
    try {
      const lineage = this.sources.lineage(this.sources.classType(declaration));
      return lineage.slice(1).map((type) => type.declaration);
    } catch (thrown) {
      // A parent that cannot be followed matters only for a bean, and is reported when it becomes one.
      if (thrown instanceof DiagnosticError) return [];
      throw thrown;
    }
  }
}
