import { Annotation, ClassValue, type ValueReference } from '../source/constant.js';
import type { Sources } from '../source/sources.js';
import { ExtensionMisuse } from './host.js';
import { NamedValue } from './named-value.js';
import type { ClassReference, Reference } from './protocol.js';

type Named = Extract<Reference, { kind: 'class' | 'annotation' }>;

/** Classes and annotations, which both sides know by their ids. */
export class Names {
  readonly #values = new Map<string, ClassValue | Annotation>();

  constructor(private readonly sources: Sources) {}

  refer(value: ClassValue): ClassReference;
  refer(value: ClassValue | Annotation): Named;
  refer(value: ClassValue | Annotation): Named {
    const { id, name } = value instanceof ClassValue ? value.declaration : value;
    this.#values.set(id, value);
    if (value instanceof Annotation) return { kind: 'annotation', id, name };
    return { kind: 'class', id, name, origin: value.reference };
  }

  /** Undefined unless the name leads to a class or an annotation. */
  lookUp(reference: ValueReference): Named | undefined {
    const value = this.sources.evaluateReference(reference);
    return value instanceof ClassValue || value instanceof Annotation ? this.refer(value) : undefined;
  }

  resolve(reference: Named | Extract<Reference, { kind: 'named' }>): ClassValue | Annotation | NamedValue {
    const known = reference.kind === 'named' ? this.#lookUpLoaded(reference.reference) : reference;
    const value = known && this.#values.get(known.id);
    if (value) return value;
    if (reference.kind === 'named' && reference.reference.kind === 'declared')
      return new NamedValue(reference.reference);
    const name = reference.kind === 'named' ? describe(reference.reference) : reference.name;
    throw new ExtensionMisuse(`${name} is not a class whose declaration the compiler can read`);
  }

  /** A default export that gathers a package's classes, as in `pg.Pool`, is often declared as a mere object. */
  #lookUpLoaded(reference: ValueReference): Named | undefined {
    const found = this.lookUp(reference);
    if (found || reference.kind !== 'package' || reference.path.length < 2) return found;
    return reference.path[0] === 'default'
      ? this.lookUp({ ...reference, path: reference.path.slice(1) })
      : undefined;
  }
}

function describe(reference: ValueReference): string {
  if (reference.kind !== 'package') return reference.name;
  return `${reference.path.join('.')} of '${reference.specifier}'`;
}
