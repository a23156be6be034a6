/** A class, abstract or not, whose instances are `T`. */
export type Class<T = unknown> = abstract new (...args: any[]) => T;

export type OneOrMany<T> = T | readonly T[];

/** Accepted by `tsc` anywhere, in both dialects. The compiler checks its place, and erases it. */
export interface Decorator {
  (target: object, key?: string | symbol, detail?: PropertyDescriptor | number): void;
  (value: unknown, context: DecoratorContext): void;
}

/** Any annotation, where one is passed rather than applied. */
export type AnyAnnotation = (...args: any[]) => Decorator;

export interface AnnotationOptions {
  /** Applies to subclasses too. */
  inherited?: boolean;
  /** May be written several times in one place. */
  repeatable?: boolean;
  /** Where it may sit. Default: anywhere that its parts may. */
  targets?: readonly ('class' | 'method' | 'field' | 'parameter')[];
  /** The auto-configuration that acts on it, as `package#Class`. The build warns of a use without that. */
  autoConfiguration?: string;
}

/**
 * Composes an annotation from others. The compiler evaluates `parts` for each use, so arguments flow
 * to the parts; nothing of it is left at run time.
 *
 * @example
 * const Feature = annotation((name: string) => [Service(name), ConditionalOnProperty(`features.${name}`)]);
 */
// With `never[]` in place of `unknown[]`, TypeScript takes a parameter's type from its default value.
/* @__NO_SIDE_EFFECTS__ */
export function annotation<A extends unknown[] = never[]>(
  _parts: (...args: A) => readonly Decorator[],
  _options?: AnnotationOptions,
): (...args: A) => Decorator {
  return erased;
}

/**
 * Declares a decorator that the compiler itself gives a meaning. It reads the options from the call.
 * In code that was not compiled, the decorator does nothing, so a unit test can load the class.
 */
/* @__NO_SIDE_EFFECTS__ */
export function primitive<Signature extends (...args: never[]) => Decorator>(
  _options: AnnotationOptions,
): Signature {
  return erased as unknown as Signature;
}

function erased(): Decorator {
  return () => {};
}
