/** What the build generates for each method of a mapper. */

export interface MappedStatement {
  /** `Class.method`, for messages. */
  readonly name: string;
  /** With `$1`, `$2` and so on. */
  readonly text: string;
  /** From the method's arguments. */
  readonly values: (args: readonly unknown[]) => unknown[];
  readonly result: ResultShape;
}

export type ResultShape =
  | { readonly take: 'nothing' | 'count' | 'changed' }
  | { readonly take: 'one' | 'list'; readonly row: RowShape }
  | { readonly take: 'optional'; readonly row: RowShape; readonly absent: Absent };

export type Absent = 'null' | 'undefined';

/** With neither `value` nor `object`, a row has every column, in camelCase. */
export interface RowShape {
  /** The row is its only column. */
  readonly value?: ValueShape;
  readonly object?: ObjectShape;
  /** The type's text, if the build cannot follow it. It could then be a value as well as an object. */
  readonly unread?: string;
}

export interface ObjectShape {
  readonly properties: readonly PropertyShape[];
  /**
   * An object literal of the properties, since a loop over their names is slow in long lists. Both arrays go
   * by property. A value goes to its `adapter` only if it is missing or not of the declared type.
   */
  readonly build: (
    row: object,
    columns: readonly (string | undefined)[],
    adapters: readonly ((value: unknown) => unknown)[],
  ) => Record<string, unknown>;
  readonly class?: new () => object;
}

export interface ValueShape {
  /** Given where the declared type is just this, since a `numeric` or `bigint` column could be any of them. */
  readonly type?: 'number' | 'bigint' | 'string';
  /** What NULL becomes. Without it, NULL is an error. */
  readonly absent?: Absent;
}

export interface PropertyShape extends ValueShape {
  readonly name: string;
  /** It needs no column. */
  readonly optional?: boolean;
}
