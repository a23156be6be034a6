/** Reads from a method's return type what to make of its statement's result. */
import type { BeanRegistry, Code, MethodInfo, Problem, PropertyInfo, TypeInfo } from 'prewire/build';
import { isColumnObject, returnsPromise, withoutNulls } from '../reflection.js';
import type { Absent, ObjectShape, PropertyShape, ResultShape, RowShape, ValueShape } from './statement.js';

/** `givesRows` is false for a change without `returning`. */
export function resultShape(
  method: MethodInfo,
  givesRows: boolean,
  registry: BeanRegistry,
): ResultShape | Problem {
  const declared = method.returnType;
  if (!declared || !returnsPromise(method)) {
    return invalid(
      `'${method.name}' must be declared to return a Promise`,
      'write Promise<Row>, Promise<Row | undefined>, Promise<Row[]>, Promise<number> or Promise<void>',
    );
  }
  const type = declared.awaited;
  const { members } = withoutNulls(type);
  if (members.length === 0) return { take: 'nothing' };
  if (!givesRows) return changeShape(type);
  if (members.some((member) => ['Set', 'Map', 'ReadonlySet', 'ReadonlyMap'].some((name) => member.is(name))))
    return invalid(`a statement cannot give ${type.text}`, 'return an array of rows');
  const lists = members.filter(({ kind }) => kind === 'array');
  if (lists.length === 0) {
    const absent = absentOf(type);
    const row = rowShape(type, registry);
    return absent ? { take: 'optional', row, absent } : { take: 'one', row };
  }
  if (members.length > 1) return invalid(`${type.text} may be a list or a single row`, 'choose one of them');
  const element = lists[0]!.element!;
  if (element.kind === 'other' && element.text.startsWith('['))
    return invalid('a row cannot be a tuple', 'use an object type');
  return { take: 'list', row: rowShape(element, registry) };
}

function changeShape(type: TypeInfo): ResultShape | Problem {
  if (type.kind === 'primitive' && type.name === 'number') return { take: 'count' };
  if (type.kind === 'primitive' && type.name === 'boolean') return { take: 'changed' };
  return invalid(
    `the statement gives no rows, so it cannot return ${type.text}`,
    'add RETURNING, or return Promise<number>, Promise<boolean> or Promise<void>',
  );
}

function rowShape(type: TypeInfo, registry: BeanRegistry): RowShape {
  const { members } = withoutNulls(type);
  if (members.every(fillsOneColumn)) return { value: valueShape(type) };
  if (members.some(({ kind, complete }) => kind === 'other' || (kind === 'object' && !complete)))
    return { unread: type.text };
  const row = members[0]!;
  const properties = members.length === 1 ? row.properties({ parameters: true }).map(propertyShape) : [];
  if (properties.length === 0) return {};
  // In the wiring, the code is the function.
  const build = buildFunction(properties, registry) as unknown as ObjectShape['build'];
  const Row = typeof row.value === 'function' ? (row.value as new () => object) : undefined;
  return { object: { properties, build, ...(Row && { class: Row }) } };
}

function propertyShape({ name, type, optional }: PropertyInfo): PropertyShape {
  const value: ValueShape = type ? valueShape(type) : { absent: 'null' };
  return { name, ...(optional && { optional, absent: 'undefined' }), ...value };
}

function buildFunction(properties: readonly PropertyShape[], registry: BeanRegistry): Code {
  const entries = properties.map(({ name, type }, at) => {
    const read = registry.code`($value = $row[$columns[${at}]])`;
    const fits = type ? registry.code`typeof ${read} === ${type}` : registry.code`${read} != null`;
    return registry.code`${name}: ${fits} ? $value : $adapters[${at}]($value)`;
  });
  return registry.code`($row, $columns, $adapters) => { let $value; return { ${registry.join(entries)} }; }`;
}

function fillsOneColumn(type: TypeInfo): boolean {
  if (type.kind === 'primitive') return !['any', 'unknown', 'object'].includes(type.name!);
  return ['literal', 'enum', 'array'].includes(type.kind) || isColumnObject(type);
}

function valueShape(declared: TypeInfo): ValueShape {
  const { members, isOpen } = withoutNulls(declared);
  const [only, ...others] = members;
  const name = only?.kind === 'primitive' && others.length === 0 ? only.name : undefined;
  const type = name === 'number' || name === 'bigint' || name === 'string' ? name : undefined;
  const absent = absentOf(declared) ?? (isOpen ? 'null' : undefined);
  return { ...(type && { type }), ...(absent && { absent }) };
}

function absentOf(type: TypeInfo): Absent | undefined {
  const { allowsNull, allowsUndefined } = withoutNulls(type);
  if (allowsNull) return 'null';
  return allowsUndefined ? 'undefined' : undefined;
}

function invalid(message: string, help: string): Problem {
  return { code: 'invalid-mapper', message, help };
}
