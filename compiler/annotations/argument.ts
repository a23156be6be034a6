import { fail, type Location } from '../diagnostics/diagnostic.js';
import { Annotation, AnnotationUse, ClassValue, RuntimeValue, type Constant } from '../source/constant.js';
import { refuseBrokenImport, RuntimeName, TypeName } from '../source/constants/operators.js';
import { quietly } from '../source/quietly.js';
import type { Type } from '../source/type.js';
import { outermost, type Applied } from './annotations.js';

/** A decorator's argument, or a part of one, read as the kind of value that its place takes. */
export class Argument {
  constructor(
    readonly value: Constant,
    /** Names the place in messages, as in "`name` of @Bean". */
    private readonly label: string,
    readonly location: Location,
  ) {}

  get isAbsent(): boolean {
    return this.value === undefined;
  }

  /** Whether it names something in a package that is not installed. */
  get isUninstalled(): boolean {
    return this.value instanceof RuntimeValue && this.value.missingModule?.expected === 'package';
  }

  /** Undefined when the argument is left out. */
  get given(): Argument | undefined {
    return this.isAbsent ? undefined : this;
  }

  string(): string {
    return typeof this.value === 'string' ? this.value : this.reject('a string');
  }

  number(): number {
    return typeof this.value === 'number' && !Number.isNaN(this.value) ? this.value : this.reject('a number');
  }

  boolean(): boolean {
    return typeof this.value === 'boolean' ? this.value : this.reject('true or false');
  }

  oneOf<T extends string>(choices: readonly T[]): T {
    const found = choices.find((choice) => choice === this.value);
    return found ?? this.reject(`one of ${choices.map((choice) => `'${choice}'`).join(', ')}`);
  }

  /** `help` is the remedy for anything else. */
  class(help?: string): ClassValue {
    const { value } = this;
    if (value instanceof ClassValue) return value;
    if (value instanceof RuntimeName && this.undeclaredClass) {
      const message = `${this.label} must be a class whose declaration the build can read`;
      fail('invalid-argument', value.location, message, {
        help: `make the ${this.undeclaredClass.text} in a @Bean method, or extend it in a class of your own`,
      });
    }
    return this.reject('a class', Array.isArray(value) ? 'spread the list, as in ...classes' : help);
  }

  /** For a class that has no declaration which the build can read, such as `Map`: the type of its instances. */
  get undeclaredClass(): Type | undefined {
    return this.value instanceof RuntimeName ? quietly(this.value.namesake) : undefined;
  }

  classOrString(): ClassValue | string {
    return typeof this.value === 'string' || this.value instanceof ClassValue
      ? this.value
      : this.reject('a class or a string');
  }

  annotation(): Annotation {
    return this.value instanceof Annotation ? this.value : this.reject('an annotation, without parentheses');
  }

  regex(): RegExp {
    return this.value instanceof RegExp ? this.value : this.reject('a regular expression');
  }

  /** The items of an array; a single value as the only item; nothing when it is left out. */
  list(): Argument[] {
    if (this.isAbsent) return [];
    const items: readonly Constant[] = Array.isArray(this.value) ? this.value : [this.value];
    return items.map((item) => new Argument(item, this.label, this.location));
  }

  strings(): string[] {
    return this.list().map((item) => item.string());
  }

  entries(): [string, Argument][] {
    if (this.isAbsent) return [];
    if (!isPlainObject(this.value)) return this.reject('an object');
    return Object.entries(this.value).map(([key, value]) => [key, this.#part(key, value)]);
  }

  /** An options object. Anything else that is given stands for the `shorthand` option, if there is one. */
  options<Key extends string>(keys: readonly Key[], shorthand?: Key): Record<Key, Argument> {
    const isShort = shorthand !== undefined && !this.isAbsent && !isPlainObject(this.value);
    const given = new Map<string, Argument>(isShort ? [[shorthand, this]] : this.entries());
    for (const key of given.keys()) {
      if (keys.includes(key as Key)) continue;
      fail('invalid-argument', this.location, `${this.label} has no option '${key}'`, {
        help: `the options are ${keys.join(', ')}`,
      });
    }
    const options = {} as Record<Key, Argument>;
    for (const key of keys) options[key] = given.get(key) ?? this.#part(key, undefined);
    return options;
  }

  /** Data that generated code can spell out. Classes are allowed, and annotations are not. */
  data(): Constant {
    const { value } = this;
    if (value instanceof RuntimeValue || value instanceof Annotation || value instanceof AnnotationUse) {
      return this.reject('plain data');
    }
    if (Array.isArray(value)) this.list().forEach((item) => item.data());
    else if (isPlainObject(value)) this.entries().forEach(([, item]) => item.data());
    return value;
  }

  reject(expected: string, help?: string): never {
    const { value, label, location } = this;
    if (value instanceof TypeName) {
      fail('not-constant', value.location, `${label} must be ${expected}, and ${value.reason}`, { help });
    }
    if (value instanceof RuntimeValue) {
      refuseBrokenImport(value);
      fail('not-constant', value.location, `${label} is not a constant: ${value.reason}`, {
        help: 'use literals, enums and top-level constants; read what varies at run time from a property',
      });
    }
    return fail('invalid-argument', location, `${label} must be ${expected}`, { help });
  }

  #part(key: string, value: Constant): Argument {
    return new Argument(value, `'${key}' in ${this.label}`, this.location);
  }
}

export function argumentOf(applied: Applied, index = 0): Argument {
  return new Argument(applied.args[index], `the argument of ${labelOf(applied)}`, applied.site);
}

/** The arguments of an annotation with a rest parameter. */
export function argumentsOf(applied: Applied): Argument[] {
  return new Argument(applied.args, `an argument of ${labelOf(applied)}`, applied.site).list();
}

/** A part is named with the annotation that the user wrote, where the diagnostic points. */
function labelOf(applied: Applied): string {
  const { name } = applied.annotation;
  return applied.parent ? `@${name} within @${outermost(applied).annotation.name}` : `@${name}`;
}

export function isPlainObject(value: unknown): value is { readonly [key: string]: Constant } {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

/** The file that a relative path starts at: that of the outermost annotation that was given this text. */
export function declaringFile(applied: Applied, text: string): string {
  const { parent } = applied;
  const cameFromParent = parent !== undefined && holds(parent.use.args, text);
  return cameFromParent ? declaringFile(parent, text) : applied.use.location.file;
}

function holds(value: Constant, text: string): boolean {
  if (typeof value === 'string') return value.startsWith('.') ? text.startsWith(value) : value === text;
  const isContainer = Array.isArray(value) || isPlainObject(value);
  return isContainer && Object.values(value).some((item: Constant) => holds(item, text));
}
