import { DiagnosticError, fail, type Location } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import { Kept } from '../kept.js';
import { remember } from '../memo.js';
import { AnnotationUse } from '../source/constant.js';
import { Impostors } from '../source/constants/impostors.js';
import type { ClassDeclaration, DecoratorSite } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import { Annotations, expand, type Applied } from './annotations.js';
import { argumentOf } from './argument.js';

interface Decorated {
  readonly location: Location;
  readonly decorators: readonly DecoratorSite[];
}

/** Turns decorators into annotations, once for each place. One that fails is reported and left out. */
export class AnnotationReader {
  /** Decorators that failed, so that their classes may lack a role that the user meant them to have. */
  readonly unreadable = new Set<DecoratorSite>();
  readonly #impostors: Impostors;
  readonly #written: Map<Decorated, Annotations>;
  readonly #classes: Map<ClassDeclaration, Annotations>;

  constructor(
    private readonly sources: Sources,
    private readonly problems: Problems,
    kept = new Kept(),
  ) {
    this.#written = kept.table('written annotations');
    this.#classes = kept.table('annotations of classes');
    this.#impostors = new Impostors(sources);
  }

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

  /** A class's `@Order`, which passes down from any parent, through composed annotations too. */
  orderOf(declaration: ClassDeclaration): number | undefined {
    const inherited = (): Applied | undefined =>
      this.#parents(declaration)
        .map((parent) => this.on(parent).first('Order'))
        .find(Boolean);
    const applied = this.ofClass(declaration).first('Order') ?? (declaration.parent && inherited());
    return applied && this.problems.attempt(() => argumentOf(applied).number());
  }

  #read(site: DecoratorSite): Applied | undefined {
    const outcome = this.problems.attempt(() => ({ applied: this.#apply(site) }));
    if (!outcome) this.unreadable.add(site);
    return outcome?.applied;
  }

  /** Undefined for someone else's decorator. */
  #apply(site: DecoratorSite): Applied | undefined {
    const use = this.sources.decorator(site);
    if (use instanceof AnnotationUse) return expand(use, site.location);
    if (use) {
      fail('misplaced-decorator', site.location, `@${use.name} lacks its parentheses`, {
        help: `write @${use.name}()`,
      });
    }
    this.#impostors.refuse(site);
    return undefined;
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
