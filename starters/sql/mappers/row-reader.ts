/** Turns the database's rows into what a method's return type promises, or fails. */
import { failure } from '../failure.js';
import { camelCase } from '../rows.js';
import type { ObjectShape, PropertyShape, RowShape, ValueShape } from './statement.js';

export type RowReader = (row: Readonly<Record<string, unknown>>) => unknown;

export function rowReader(method: string, shape: RowShape, columns: readonly string[]): RowReader {
  if (shape.object) return objectReader(method, shape.object, columns);
  if (shape.unread && columns.length === 1)
    throw unexpected(
      method,
      `the build cannot tell whether ${shape.unread} is a row or a value. Write the type out.`,
    );
  if (!shape.value) {
    const keys = columns.map(camelCase);
    return (row) => Object.fromEntries(columns.map((column, at) => [keys[at], row[column]]));
  }
  if (columns.length !== 1)
    throw unexpected(method, `it returns single values, but the columns are ${list(columns)}`);
  const column = columns[0]!;
  const adapt = adapter(method, shape.value, column);
  return (row) => adapt(row[column]);
}

function objectReader(method: string, shape: ObjectShape, all: readonly string[]): RowReader {
  const { properties, build, class: Row } = shape;
  const columns = properties.map((property) => columnFor(method, property, all));
  const adapters = properties.map((property, at) => adapter(method, property, columns[at]));
  if (!Row && !columns.includes(undefined)) return (row) => build(row, columns, adapters);
  // A property with no column is left out, and so keeps what its class gave it.
  const filled = properties.filter((_, at) => columns[at] !== undefined);
  return (row) => {
    const values = build(row, columns, adapters);
    const object = (Row ? new Row() : {}) as Record<string, unknown>;
    for (const { name } of filled) object[name] = values[name];
    return object;
  };
}

/** Case and underscores do not count, since PostgreSQL also folds `as unitPrice` to `unitprice`. */
function columnFor(
  method: string,
  { name, optional }: PropertyShape,
  columns: readonly string[],
): string | undefined {
  const plain = (text: string): string => text.replaceAll('_', '').toLowerCase();
  const exact = columns.filter((column) => column === name);
  const found = exact.length > 0 ? exact : columns.filter((column) => plain(column) === plain(name));
  if (found.length > 1)
    throw unexpected(method, `several columns fit '${name}': ${list(found)}. Rename them with AS.`);
  if (found.length === 0 && !optional)
    throw unexpected(method, `no column fits '${name}'; the columns are ${list(columns)}`);
  return found[0];
}

function adapter(
  method: string,
  { type, absent }: ValueShape,
  column: string | undefined,
): (value: unknown) => unknown {
  if (column === undefined) return () => undefined;
  return (value) => {
    if (value === null) {
      if (!absent) throw unexpected(method, `the column '${column}' is NULL, which its type does not allow`);
      return absent === 'null' ? null : undefined;
    }
    if (!type || typeof value === type) return value;
    if (Array.isArray(value))
      throw unexpected(
        method,
        `the column '${column}' is an array, where one ${type} is declared. Make it a field of a row, of the type ${type}[].`,
      );
    const converted = convert(value, type);
    // The value is someone's data, so it is not shown.
    if (converted === undefined)
      throw unexpected(
        method,
        `the column '${column}' has a value that is not a ${type}, or too large for one`,
      );
    return converted;
  };
}

function convert(value: unknown, type: NonNullable<ValueShape['type']>): unknown {
  if (typeof value === 'object' || typeof value === 'boolean') return undefined;
  const text = String(value);
  if (type === 'string') return text;
  const whole = /^(-?\d+)(?:\.0*)?$/.exec(text)?.[1];
  if (type === 'bigint') return whole === undefined ? undefined : BigInt(whole);
  // A rounded fraction is what `number` means, but a rounded identifier would be another row's.
  if (whole !== undefined) return Number.isSafeInteger(Number(whole)) ? Number(whole) : undefined;
  return /^(?:-?\d+\.\d+|-?Infinity|NaN)$/.test(text) ? Number(text) : undefined;
}

function unexpected(method: string, problem: string): Error {
  return failure('unexpected-result', `${method}: ${problem}`);
}

function list(columns: readonly string[]): string {
  return columns.length > 0 ? columns.join(', ') : 'none';
}
