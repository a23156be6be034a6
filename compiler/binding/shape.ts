/** How a declared type is made from properties. */
import { kebabCase } from '../../runtime/config/keys.js';
import type { ValueReference } from '../source/constant.js';

export type Shape = ScalarShape | CollectionShape | ObjectShape | RecursiveShape | SelfShape | AnyShape;

/** The names of the converters in `runtime/config/converters.ts`. */
export type ConverterName =
  'asText' | 'asNumber' | 'asBoolean' | 'asBigInt' | 'asDuration' | 'asDataSize' | 'asUrl' | 'asDate';

export type ChoiceValue = string | number | boolean | bigint;

/** One of the choices, or else what the first converter that takes the text gives. */
export interface ScalarShape {
  readonly kind: 'scalar';
  readonly choices: readonly (readonly [spelling: string, value: ChoiceValue])[];
  readonly converters: readonly ConverterName[];
}

/** `kind` is the name of the helper in `runtime/config/collections.ts`. */
export interface CollectionShape {
  readonly kind: 'listOf' | 'setOf' | 'recordOf' | 'mapOf';
  readonly element: Shape;
}

export interface ObjectShape {
  readonly kind: 'object';
  readonly fields: readonly FieldShape[];
  /** The class to make when there is no instance yet. */
  readonly create: ValueReference | undefined;
}

export interface FieldShape {
  readonly name: string;
  /** Its part of the key, in kebab case. */
  readonly segment: string;
  readonly shape: Shape;
  readonly optional: boolean;
  readonly defaultValue: unknown;
  readonly doc: string | undefined;
}

/** A shape that holds itself, where a `SelfShape` has the same `id`. */
export interface RecursiveShape {
  readonly kind: 'recursive';
  readonly id: string;
  readonly shape: Shape;
}

export interface SelfShape {
  readonly kind: 'self';
  readonly id: string;
}

export interface AnyShape {
  readonly kind: 'any';
}

/** A type that properties cannot make. Its message completes "cannot be bound: ...". */
export class Unbindable extends Error {}

export function segmentFor(name: string): string {
  return kebabCase(name).replace(/^-+(?=.)/, '');
}
