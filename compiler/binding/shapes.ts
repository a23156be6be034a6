/** From declared types to shapes. */
import { DiagnosticError, error, fail, warning, type Location } from '../diagnostics/diagnostic.js';
import type { Problems } from '../diagnostics/problems.js';
import type { PropertiesRequest, ValueRequest } from '../emit/configuration-model.js';
import type { ValueReference } from '../source/constant.js';
import type { Sources } from '../source/sources.js';
import { isClassType, type ClassType, type NamedType, type Property, type Type } from '../source/type.js';
import { fieldTypeOf } from './computed.js';
import { isDeclarationFile, scalarOf, unionOfScalars } from './scalars.js';
import { settablesOf, type Settable } from './setters.js';
import type { CollectionShape, FieldShape, ObjectShape, Shape } from './shape.js';
import { segmentFor, Unbindable } from './shape.js';

const MAX_TYPES = 10_000;
const MAX_TYPE_DEPTH = 32;
/** A package's types lead on into much that is no setting, so they are followed only this far. */
const MAX_FOREIGN_DEPTH = 4;

const HELP =
  'annotate it with string, number, boolean, bigint, Duration, DataSize, URL, Date, an enum, ' +
  'a union of literals, or an array, record or object of those';

const COLLECTIONS: ReadonlyMap<string, CollectionShape['kind']> = new Map([
  ['global#Set', 'setOf'],
  ['global#ReadonlySet', 'setOf'],
  ['global#Map', 'mapOf'],
  ['global#ReadonlyMap', 'mapOf'],
  ['global#Record', 'recordOf'],
]);

export function shapeOfValue(sources: Sources, request: ValueRequest, problems: Problems): Shape | undefined {
  const { type, name, location } = request;
  return problems.attempt(() => {
    const reader = new ShapeReader(sources, problems, location, false);
    return orFail(`'${name}'`, location, () => reader.shapeOf(type, false));
  });
}

export function shapeOfProperties(
  sources: Sources,
  request: PropertiesRequest,
  problems: Problems,
): Shape | undefined {
  const { type, location, schema } = request;
  return problems.attempt(() => {
    const reader = new ShapeReader(sources, problems, location, schema !== undefined);
    const shape = orFail(type.text, location, () =>
      isClassType(type) ? reader.beanShape(type, request) : reader.shapeOf(type, true),
    );
    const { kind } = shape.kind === 'recursive' ? shape.shape : shape;
    if (kind === 'object' || kind === 'recordOf') return shape;
    return fail('unbindable-type', location, `@ConfigurationProperties needs an object, not ${type.text}`, {
      help: 'put it in a field of a class',
    });
  });
}

function orFail(subject: string, location: Location, work: () => Shape): Shape {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Unbindable)) throw thrown;
    return fail('unbindable-type', location, `${subject} cannot be bound: ${thrown.message}`, { help: HELP });
  }
}

class ShapeReader {
  /** The named types being read, and whether each turned out to hold itself. */
  readonly #open = new Map<string, boolean>();
  #depth = 0;
  #types = 0;

  /** With `hasSchema`, a type that cannot be followed is bound as text, for the schema to convert. */
  constructor(
    private readonly sources: Sources,
    private readonly problems: Problems,
    private readonly location: Location,
    private readonly hasSchema: boolean,
  ) {}

  /** Every field that cannot be bound is reported, not only the first. */
  beanShape(type: ClassType, { injectedFields }: PropertiesRequest): ObjectShape {
    const fields = settablesOf(this.sources, type)
      .filter(({ name }) => !injectedFields.includes(name))
      .flatMap((property) => {
        try {
          return this.#field(type, property) ?? [];
        } catch (thrown) {
          if (!(thrown instanceof Unbindable)) throw thrown;
          const message = `the field '${property.name}' cannot be bound: ${thrown.message}`;
          this.problems.report(error('unbindable-type', property.location, message, { help: HELP }));
          return [];
        }
      });
    return { kind: 'object', fields, create: undefined };
  }

  /** `exists` says that there is an instance to bind, so none has to be made. */
  shapeOf(type: Type, exists: boolean): Shape {
    if (++this.#types > MAX_TYPES) this.#refuse(`holds more than ${MAX_TYPES} fields and elements`);
    if (this.#depth >= MAX_TYPE_DEPTH) this.#refuse(`nests deeper than ${MAX_TYPE_DEPTH} levels`);
    const scalar = scalarOf(this.sources, type);
    if (scalar) return scalar;
    if (type.kind === 'union') return this.#union(type.members, type, exists);
    if (type.kind === 'named') return this.#once(type, () => this.#named(type, exists));
    if (type.kind === 'array') return this.#collection('listOf', type.element);
    const fieldType = type.kind === 'other' && fieldTypeOf(this.sources, type);
    if (fieldType) return this.#deeper(() => this.shapeOf(fieldType, exists));
    // Of the other types, only an intersection has fields.
    if (type.kind === 'object' || type.kind === 'other') return this.#object(type, undefined);
    if (type.kind === 'primitive' && ['unknown', 'any', 'object'].includes(type.name)) return { kind: 'any' };
    throw new Unbindable(`no property converts to ${type.text}`);
  }

  #refuse(cause: string): never {
    fail('limit-exceeded', this.location, `the type to bind ${cause}, which is the limit`);
  }

  #deeper<T>(work: () => T): T {
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }

  #once({ key: id, text }: Type, read: () => Shape): Shape {
    if (this.#open.has(id)) {
      this.#open.set(id, true);
      return { kind: 'self', id };
    }
    this.#open.set(id, false);
    try {
      const shape = read();
      if (shape.kind === 'self' && shape.id === id) throw new Unbindable(`${text} stands for itself`);
      return this.#open.get(id) ? { kind: 'recursive', id, shape } : shape;
    } finally {
      this.#open.delete(id);
    }
  }

  #collection(kind: CollectionShape['kind'], element: Type): Shape {
    return { kind, element: this.#deeper(() => this.shapeOf(element, false)) };
  }

  #union(members: readonly Type[], type: Type, exists: boolean): Shape {
    const shapes = members
      .filter((member) => !isAbsent(member))
      .map((member) => this.shapeOf(member, exists));
    if (shapes.length === 1) return shapes[0]!;
    const scalars = shapes.filter((shape) => shape.kind === 'scalar');
    if (shapes.length > 0 && scalars.length === shapes.length) return unionOfScalars(scalars);
    // `string | string[]` is bound as the list, which one text gives as well.
    const list = shapes.find((shape) => shape.kind === 'listOf' && shape.element.kind === 'scalar');
    if (list && scalars.length === shapes.length - 1) return list;
    throw new Unbindable(`nothing tells which member of ${type.text} to make`);
  }

  #named(type: NamedType, exists: boolean): Shape {
    const { id } = type.declaration;
    if (id.startsWith('global#') || id.startsWith('prewire#')) return this.#builtIn(type, exists);
    const target = this.sources.aliased(type);
    if (target) return this.shapeOf(target, exists);
    if (isClassType(type)) return this.#object(type, this.#constructorOf(type, exists));
    if (type.declaration.kind === 'interface') return this.#object(type, undefined);
    throw new Unbindable(`${type.text} cannot be followed to its fields`);
  }

  #builtIn(type: NamedType, exists: boolean): Shape {
    const [first, second] = type.args;
    const { id } = type.declaration;
    const kind = COLLECTIONS.get(id);
    if (kind === 'setOf' && first) return this.#collection(kind, first);
    if (kind && first && second) {
      const keys = this.shapeOf(first, false);
      const shape = this.#collection(kind, second) as CollectionShape;
      if (keys.kind === 'scalar' && keys.converters.includes('asText')) return shape;
      if (keys.kind === 'scalar' && kind === 'recordOf') return recordWithKeys(keys.choices, shape);
    }
    if (first && /^global#(Readonly|NonNullable)$/.test(id)) return this.shapeOf(first, exists);
    if (/^global#(Partial|Required|Pick|Omit)$/.test(id)) return this.#object(type, undefined);
    throw new Unbindable(`no property converts to ${type.text}`);
  }

  #constructorOf(type: ClassType, exists: boolean): ValueReference | undefined {
    if (isDeclarationFile(type.declaration.location.file)) {
      throw new Unbindable(`${type.text} is a class of another package`);
    }
    const { parameters } = this.sources.constructorOf(type);
    const canMake = !type.declaration.abstract && parameters.every(({ optional, rest }) => optional || rest);
    const reference = canMake ? this.sources.referenceTo(type.declaration) : undefined;
    if (reference || exists) return reference;
    throw new Unbindable(`new ${type.declaration.name}() cannot be called with no arguments`);
  }

  #object(type: Type, create: ValueReference | undefined): Shape {
    const properties = settablesOf(this.sources, type);
    const indexed = properties.length === 0 ? this.sources.indexedType(type) : undefined;
    if (indexed) return this.#collection('recordOf', indexed);
    const fields = this.#deeper(() => properties.flatMap((property) => this.#field(type, property) ?? []));
    if (fields.length === 0) throw new Unbindable(`${type.text} has no field that binds`);
    return { kind: 'object', fields, create };
  }

  /** Undefined for a field that cannot be bound and can do without. */
  #field(owner: Type, property: Settable): FieldShape | undefined {
    const { name, location, defaultValue, doc, hasInitializer, visibility = 'public' } = property;
    const isForeign = isDeclarationFile(location.file);
    if (isForeign && this.#depth > MAX_FOREIGN_DEPTH) return undefined;
    const mayHaveValue = hasInitializer || this.#hasConstructor(owner);
    let optional = property.optional || hasInitializer || (isForeign && isClassType(owner));
    const fieldWith = (shape: Shape): FieldShape => ({
      name,
      segment: segmentFor(name),
      shape,
      optional,
      defaultValue,
      doc,
    });
    try {
      const { type } = property;
      if (!type) throw new Unbindable('its type is not written down');
      optional ||= this.#allowsAbsence(type);
      const shape = this.shapeOf(type, mayHaveValue);
      // Binding an object reads it first, and a package's getter may do anything.
      return isForeign && property.isSetter && shape.kind !== 'scalar' ? undefined : fieldWith(shape);
    } catch (thrown) {
      const isUnresolvable =
        thrown instanceof DiagnosticError && thrown.diagnostic.code === 'unresolvable-type';
      if (!(thrown instanceof Unbindable) && !isUnresolvable) throw thrown;
      const canDoWithout = optional || mayHaveValue;
      if (isForeign || property.isSetter || (canDoWithout && visibility !== 'public')) return undefined;
      if (this.hasSchema) return fieldWith({ kind: 'any' });
      if (!canDoWithout) throw thrown;
      this.#warn(property, thrown.message);
      return undefined;
    }
  }

  #warn({ name, location }: Property, cause: string): void {
    // A starter's user can do nothing about its fields.
    if (this.sources.module(location.file).kind !== 'source') return;
    const help = `${HELP}; or make it private`;
    this.problems.report(
      warning('unbindable-type', location, `the field '${name}' is not bound: ${cause}`, { help }),
    );
  }

  /** A constructor may assign the fields that have no initialiser. */
  #hasConstructor(owner: Type): boolean {
    const lineage = isClassType(owner) ? this.sources.lineage(owner) : [];
    return lineage.some(({ declaration }) => declaration.constructorParameters !== undefined);
  }

  #allowsAbsence(type: Type): boolean {
    const target = type.kind === 'named' ? this.sources.aliased(type) : type;
    return target?.kind === 'union' && target.members.some(isAbsent);
  }
}

function isAbsent(type: Type): boolean {
  return type.kind === 'primitive' && ['undefined', 'null', 'void'].includes(type.name);
}

/** `Record<'a' | 'b', T>` is an object with those fields, and `Record<number, T>` any record. */
function recordWithKeys(choices: readonly (readonly [string, unknown])[], record: CollectionShape): Shape {
  if (choices.length === 0) return record;
  // The key of a numeric enum's member is its name, which is its first spelling.
  const spellingOf = (value: unknown): string => choices.find((choice) => choice[1] === value)![0];
  const fields = [...new Set(choices.map(([, value]) => value))].map((value) => ({
    name: String(value),
    segment: segmentFor(typeof value === 'number' ? spellingOf(value) : String(value)),
    shape: record.element,
    optional: false,
    defaultValue: undefined,
    doc: undefined,
  }));
  return { kind: 'object', fields, create: undefined };
}
