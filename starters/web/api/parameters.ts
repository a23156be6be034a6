/** Marker types say where a parameter's value comes from, since standard decorators cannot sit on parameters. */
import type { Marked } from 'prewire';

export type Source = 'path' | 'query' | 'header' | 'cookie' | 'body' | 'form' | 'attribute';

export abstract class SourceMarker<_Source extends Source, _Name extends string> {}
export abstract class SchemaMarker<_Schema, _Input> {}
export abstract class IntegerMarker {}

/** A `{variable}` of the route's path. `Name` defaults to the parameter's. */
export type PathVariable<T = string, Name extends string = ''> = Marked<T, SourceMarker<'path', Name>>;

/** A query parameter. An object takes one for each of its fields. */
export type RequestParam<T = string, Name extends string = ''> = Marked<T, SourceMarker<'query', Name>>;

/** A header. `Name` defaults to the parameter's with hyphens: `userAgent` reads `user-agent`. */
export type RequestHeader<T = string, Name extends string = ''> = Marked<T, SourceMarker<'header', Name>>;

/** A cookie. `Name` defaults to the parameter's. */
export type CookieValue<T = string, Name extends string = ''> = Marked<T, SourceMarker<'cookie', Name>>;

/** The body: JSON that is checked against `T`, or else a `string`, `Uint8Array`, `Blob` or `ReadableStream`. */
export type RequestBody<T> = Marked<T, SourceMarker<'body', ''>>;

/** A file or a field of a form. An object takes one for each of its fields. */
export type RequestPart<T = File, Name extends string = ''> = Marked<T, SourceMarker<'form', Name>>;

/** What a filter put in the exchange's `attributes`. Its type is not checked. */
export type RequestAttribute<T, Name extends string = ''> = Marked<T, SourceMarker<'attribute', Name>>;

interface StandardSchema {
  readonly '~standard': { readonly types?: { readonly output: unknown } | undefined };
}

/**
 * The output of a Standard Schema, which must be a top-level constant. `Input` is the type that the value is
 * converted to before the schema gets it. Default: what the schema's own JSON Schema says.
 *
 * @example
 * place(order: RequestBody<Valid<typeof NewOrder>>)
 */
export type Valid<Schema extends StandardSchema, Input = unknown> = Marked<
  NonNullable<Schema['~standard']['types']>['output'],
  SchemaMarker<Schema, Input>
>;

/** A `number` with no fraction. */
export type Integer = Marked<number, IntegerMarker>;
