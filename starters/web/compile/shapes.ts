/** What a declared type means as data. Both the readers and the OpenAPI document are made from this. */
import type { Class } from 'prewire';
import type { TypeInfo } from 'prewire/build';
import { IntegerMarker, SchemaMarker, SourceMarker, type Source } from '../api/parameters.js';

export type Literal = string | number | boolean | bigint;

export type ScalarKind = 'string' | 'number' | 'integer' | 'bigint' | 'boolean' | 'date' | 'any';

export interface Field {
  readonly name: string;
  readonly shape: Shape;
  readonly isOptional: boolean;
  /** Declared by a parameter of the class's constructor. */
  readonly isParameter?: boolean;
  readonly doc?: string | undefined;
}

/** A shape may lead back to itself. */
export type Shape = {
  /** For messages. */
  readonly text: string;
  readonly isNamed?: boolean;
} & (
  | { readonly kind: ScalarKind | 'bytes' | 'blob' | 'file' | 'stream' | 'unreadable' }
  | { readonly kind: 'choice'; readonly values: readonly Literal[] }
  | { readonly kind: 'array' | 'record'; readonly element: Shape }
  | { readonly kind: 'object'; readonly fields: readonly Field[]; readonly class?: unknown }
  | {
      readonly kind: 'union';
      /** Without null and undefined, and with all literals as one choice. */
      readonly members: readonly Shape[];
      readonly hasNull: boolean;
      readonly hasUndefined: boolean;
    }
  | { readonly kind: 'schema'; readonly schema: unknown; readonly input: Shape }
);

/** The name is undefined when it is no literal. */
type Origin = [source: Source, name: string | undefined];

export type ShapeOf<Kind> = Shape & { readonly kind: Kind };

const PRIMITIVES = new Map<unknown, ScalarKind>([
  ...(['string', 'number', 'bigint', 'boolean', 'any'] as const).map((name) => [name, name] as const),
  ['unknown', 'any'],
]);

const GLOBALS = new Map<unknown, 'date' | 'bytes' | 'blob' | 'file' | 'stream'>([
  ['Date', 'date'],
  ['Uint8Array', 'bytes'],
  ['Blob', 'blob'],
  ['File', 'file'],
  ['ReadableStream', 'stream'],
]);

const MAPPED = /^(?:Partial|Required|Readonly|Pick|Omit)$/;
const ABSENT = /^(?:undefined|void|never)$/;

/** A generic type may grow with each level. */
const MOST_LEVELS = 32;

export class Shapes {
  private readonly byType = new Map<TypeInfo, Shape>();
  private readonly byContent = new Map<string, Shape>();
  private readonly ids = new Map<unknown, number>();
  private readonly sources = new Map<TypeInfo, Origin | undefined>();
  private level = 0;

  /** What the type's marker says, also in `RequestParam | undefined`. */
  originOf(type: TypeInfo): Origin | undefined {
    if (!this.sources.has(type)) {
      const markers = [type, ...(type.kind === 'union' ? type.members : [])].flatMap((own) => own.markers);
      const marker = markers.find((own) => isMarker(own, SourceMarker));
      this.sources.set(type, marker?.typeArguments.map((own) => own.values[0]) as Origin | undefined);
    }
    return this.sources.get(type);
  }

  of(type: TypeInfo | undefined): Shape {
    if (!type) return { kind: 'unreadable', text: 'no declared type' };
    const known = this.byType.get(type);
    if (known) return known;
    if (this.level >= MOST_LEVELS) return { kind: 'unreadable', text: `more than ${MOST_LEVELS} levels` };
    this.level++;
    const shape = this.marked(type) ?? this.plain(type);
    this.level--;
    this.byType.set(type, shape);
    return shape;
  }

  private marked(type: TypeInfo): Shape | undefined {
    for (const marker of type.markers) {
      if (isMarker(marker, IntegerMarker)) return { kind: 'integer', text: 'Integer' };
      if (!isMarker(marker, SchemaMarker)) continue;
      const [schema, input] = marker.typeArguments;
      return { kind: 'schema', text: schema!.text, schema: schema!.value, input: this.of(input) };
    }
    return undefined;
  }

  private plain(type: TypeInfo): Shape {
    const { kind, text, name } = type;
    const isNamed = name !== undefined && name !== 'Record';
    if (kind === 'literal' || kind === 'enum') return this.choice(type);
    if (kind === 'union' || isNothing(type)) {
      const members = flatten(type);
      return this.shared({ text, isNamed: isNamed && kind === 'union' }, members, () => this.union(type));
    }
    if (kind === 'primitive') return { kind: PRIMITIVES.get(name) ?? 'unreadable', text };
    if (kind === 'array' || kind === 'record') {
      const { element } = type;
      return this.shared({ text, isNamed }, [kind, element], () => ({ kind, element: this.of(element) }));
    }
    if (kind !== 'object') return { kind: 'unreadable', text };
    if (name && !MAPPED.test(name) && type.is(name)) return { kind: GLOBALS.get(name) ?? 'unreadable', text };
    return this.object(type, isNamed);
  }

  private choice(type: TypeInfo): Shape {
    const { text, values } = type;
    return this.shared({ text, isNamed: type.kind === 'enum' }, values, () => ({ kind: 'choice', values }));
  }

  private object(type: TypeInfo, isNamed: boolean): Shape {
    const { text, value } = type;
    const properties = type.properties({ parameters: true });
    // Fields that the build cannot see would be dropped, and all of an empty class's state is private.
    if (!type.complete || (value && properties.length === 0)) return { kind: 'unreadable', text };
    const inBody = new Set((value ? type.properties() : properties).map(({ name }) => name));
    const content = [value, ...properties.flatMap((own) => [own.name, own.optional, own.type])];
    return this.shared({ text, isNamed }, content, () => ({
      kind: 'object',
      class: value,
      fields: properties.map((own) => ({
        name: own.name,
        shape: this.of(own.type),
        isOptional: own.optional || (own.type !== undefined && flatten(own.type).some(isAbsent)),
        isParameter: !inBody.has(own.name),
        doc: own.doc,
      })),
    }));
  }

  private union(whole: TypeInfo): object {
    const all = flatten(whole);
    const written = whole.members.filter((type) => !isNothing(type));
    // In `Payment | null`, the inner union keeps its name.
    const present = written.length === 1 ? written : all.filter((type) => !isNothing(type));
    const literals = present.filter(({ kind }) => kind === 'literal');
    const values = literals.flatMap((literal) => literal.values);
    const choice: Shape = { kind: 'choice', text: literals.map(({ text }) => text).join(' | '), values };
    const others = present.filter((type) => !literals.includes(type)).map((type) => this.of(type));
    return {
      kind: 'union',
      members: values.length > 0 ? [choice, ...others] : others,
      hasNull: all.some((type) => isNothing(type) && !isAbsent(type)),
      hasUndefined: all.some(isAbsent),
    };
  }

  /**
   * `Order` and `RequestBody<Order>` are two types to the compiler, and must be one shape. It is known before
   * it is filled in, so that it can contain itself.
   */
  private shared(
    head: { text: string; isNamed: boolean },
    content: readonly unknown[],
    fill: () => object,
  ): Shape {
    const ids = content.map((item) => this.ids.get(item) ?? this.ids.set(item, this.ids.size).size - 1);
    const key = `${head.text} ${ids.join()}`;
    if (!this.byContent.has(key)) {
      this.byContent.set(key, head as Shape);
      Object.assign(head, fill());
    }
    return this.byContent.get(key)!;
  }
}

/** The name is at hand, while `is` has to ask the compiler. */
function isMarker(marker: TypeInfo, type: Class): boolean {
  return marker.name === type.name && marker.is(type);
}

function flatten(type: TypeInfo): TypeInfo[] {
  return type.kind === 'union' ? type.members.flatMap(flatten) : [type];
}

function isNothing(type: TypeInfo): boolean {
  return isAbsent(type) || (type.kind === 'primitive' && type.name === 'null');
}

function isAbsent(type: TypeInfo): boolean {
  return type.kind === 'primitive' && ABSENT.test(type.name!);
}

/** The shape without `| undefined` and `| null`. */
export function present(shape: Shape): Shape {
  return shape.kind === 'union' && shape.members.length === 1 ? present(shape.members[0]!) : shape;
}
