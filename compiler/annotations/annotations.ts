import { fail, type Location } from '../diagnostics/diagnostic.js';
import type { Annotation, AnnotationUse, Constant } from '../source/constant.js';

/** How many annotations one decorator may expand to, over all levels. */
const MAX_PARTS = 10_000;

/** One annotation on a class, member or parameter: written there, or a part of one that is. */
export interface Applied {
  readonly annotation: Annotation;
  /** With a composed annotation's defaults filled in. */
  readonly args: readonly Constant[];
  readonly use: AnnotationUse;
  /** The decorator that the user wrote, where diagnostics point. */
  readonly site: Location;
  /** The composed annotation that this is a part of. */
  readonly parent: Applied | undefined;
  readonly parts: readonly Applied[];
}

/** All annotations of one place. Names are those of prewire's own, such as `Primary`. */
export class Annotations {
  static readonly none = new Annotations([]);

  /** Breadth first, so the nearest use of an annotation comes first. */
  readonly everything: readonly Applied[];

  constructor(readonly direct: readonly Applied[]) {
    const everything = [...direct];
    for (const applied of everything) everything.push(...applied.parts);
    this.everything = everything;
  }

  first(name: string): Applied | undefined {
    return this.everything.find((applied) => isBuiltin(applied.annotation, name));
  }

  has(name: string): boolean {
    return this.first(name) !== undefined;
  }

  all(name: string): Applied[] {
    return this.everything.filter((applied) => isBuiltin(applied.annotation, name));
  }

  /** In the order in which they would stand if every composed annotation were written out. */
  inSourceOrder(name: string): Applied[] {
    if (!this.has(name)) return [];
    const flatten = (applied: Applied): Applied[] => [applied, ...applied.parts.flatMap(flatten)];
    return this.direct.flatMap(flatten).filter((applied) => isBuiltin(applied.annotation, name));
  }

  /** Those inside composed annotations before those beside them, which is how Spring collects imports. */
  innermostFirst(names: readonly string[]): Applied[] {
    if (!names.some((name) => this.has(name))) return [];
    const collect = (level: readonly Applied[]): Applied[] => [
      ...level.flatMap((applied) => collect(applied.parts)),
      ...level.filter((applied) => names.some((name) => isBuiltin(applied.annotation, name))),
    ];
    return collect(this.direct);
  }

  nearest(annotation: Annotation): Applied | undefined {
    return this.everything.find((applied) => applied.annotation.id === annotation.id);
  }
}

export function isBuiltin(annotation: Annotation, name: string): boolean {
  return annotation.name === name && annotation.id.startsWith('prewire#');
}

/** The written annotation that this one came from. */
export function outermost(applied: Applied): Applied {
  return applied.parent ? outermost(applied.parent) : applied;
}

/** Expands a use to any depth. An annotation met again inside itself adds nothing. */
export function expand(use: AnnotationUse, site: Location): Applied {
  let count = 0;
  const visit = (current: AnnotationUse, parent: Applied | undefined): Applied => {
    if (++count > MAX_PARTS) {
      fail('limit-exceeded', site, `@${use.annotation.name} expands to more than ${MAX_PARTS} annotations`);
    }
    const { annotation } = current;
    const expansion = annotation.expand?.(current);
    const parts: Applied[] = [];
    const applied = { annotation, args: expansion?.args ?? current.args, use: current, site, parent, parts };
    for (const part of expansion?.parts ?? []) {
      if (!isInside(applied, part.annotation)) parts.push(visit(part, applied));
    }
    return applied;
  };
  return visit(use, undefined);
}

function isInside(applied: Applied | undefined, annotation: Annotation): boolean {
  return applied !== undefined && (applied.annotation === annotation || isInside(applied.parent, annotation));
}
