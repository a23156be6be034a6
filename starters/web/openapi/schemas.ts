/** Shapes as JSON Schema. Named types become components. */
import type { BuildContext } from 'prewire/build';
import { jsonSchemaOf, type JsonSchema } from '../compile/json-schemas.js';
import type { Literal, Shape, ShapeOf } from '../compile/shapes.js';

export type Side = 'input' | 'output';

const BINARY = { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' };

const SIMPLE: Partial<Record<Shape['kind'], JsonSchema>> = {
  string: { type: 'string' },
  number: { type: 'number' },
  integer: { type: 'integer' },
  boolean: { type: 'boolean' },
  bigint: { type: 'string', pattern: '^[+-]?\\d+$' },
  date: { type: 'string', format: 'date-time' },
  any: {},
  bytes: BINARY,
  blob: BINARY,
  file: BINARY,
  stream: BINARY,
};

export class Schemas {
  readonly components: Map<string, JsonSchema> = new Map();
  /** The types that could not be described since this was last emptied. */
  readonly undescribed: Set<string> = new Set();
  /** By a shape, or by the text of a library's JSON Schema. */
  private readonly names = new Map<Shape | string, string>();
  /** The shapes with no name since the last one that has one. */
  private unfinished = new Set<Shape>();

  constructor(private readonly context: BuildContext) {}

  of(shape: Shape, side: Side): JsonSchema {
    if (shape.kind === 'schema') return this.ofSchema(shape, side);
    // What contains itself needs a name, whether or not it has one.
    if (shape.isNamed || this.unfinished.has(shape) || this.names.has(shape)) {
      return this.component(shape, shape.isNamed ? shape.text : 'Nested', () => this.inline(shape, side));
    }
    this.unfinished.add(shape);
    const schema = this.inline(shape, side);
    this.unfinished.delete(shape);
    return schema;
  }

  /** The same, but never a mere reference, for those who need the fields. */
  opened(shape: Shape, side: Side): JsonSchema {
    if (shape.kind !== 'schema') return this.inline(shape, side);
    const own = jsonSchemaOf(this.context, shape.schema, side);
    return own ? this.adopt(own, shape.text, true) : this.opened(shape.input, side);
  }

  component(key: Shape | string, text: string, create: () => JsonSchema): JsonSchema {
    const known = this.names.get(key);
    if (known) return referenceTo(known);
    const name = this.freeName(text);
    this.names.set(key, name);
    // Taken before it is made, since it may refer to itself.
    this.components.set(name, {});
    const outer = this.unfinished;
    this.unfinished = new Set();
    this.components.set(name, create());
    this.unfinished = outer;
    return referenceTo(name);
  }

  private inline(shape: Shape, side: Side): JsonSchema {
    switch (shape.kind) {
      case 'choice':
        return choiceOf(shape.values);
      case 'array':
        return { type: 'array', items: this.of(shape.element, side) };
      case 'record':
        return { type: 'object', additionalProperties: this.of(shape.element, side) };
      case 'object':
        return this.object(shape, side);
      case 'union': {
        const members = shape.members.map((member) => this.of(member, side));
        if (shape.hasNull) members.push({ type: 'null' });
        return members.length > 1 ? { anyOf: members } : (members[0] ?? {});
      }
      default:
        if (!SIMPLE[shape.kind]) this.undescribed.add(shape.text);
        return SIMPLE[shape.kind] ?? {};
    }
  }

  private object({ fields }: ShapeOf<'object'>, side: Side): JsonSchema {
    const properties = fields.map(({ name, shape, doc }) => [
      name,
      { ...this.of(shape, side), description: doc },
    ]);
    const required = fields.filter(({ isOptional }) => !isOptional).map(({ name }) => name);
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      ...(required.length > 0 && { required }),
    };
  }

  private ofSchema({ schema, input, text }: ShapeOf<'schema'>, side: Side): JsonSchema {
    const own = schema ? jsonSchemaOf(this.context, schema, side) : undefined;
    if (own) return this.adopt(own, text, !own.properties);
    if (input.kind === 'any') this.undescribed.add(`Valid<${text}>`);
    return this.of(input, side);
  }

  /** A library's references start at its schema's root, which is no longer the document's. */
  private adopt(whole: JsonSchema, text: string, isInline: boolean): JsonSchema {
    const { $schema: _, $defs = {}, ...root } = whole;
    const key = JSON.stringify(whole);
    const target = (pointer: string): JsonSchema => {
      if (pointer === '#') return this.component(key, text.replace(/^typeof /, ''), () => moved(root));
      const name = decodeURIComponent(pointer.slice('#/$defs/'.length))
        .replaceAll('~1', '/')
        .replaceAll('~0', '~');
      const own = JSON.stringify($defs[name]);
      // One that refers to others means something else in another schema.
      return this.component(`${name} ${own.includes('"$ref"') ? key : own}`, name, () => moved($defs[name]));
    };
    const moved = (schema: JsonSchema): JsonSchema =>
      JSON.parse(JSON.stringify(schema), (name, value) =>
        name === '$ref' && /^#(?:$|\/\$defs\/)/.test(value) ? target(value).$ref : value,
      );
    if (!isInline) return target('#');
    // A schema with an id is only a reference to its own definition.
    return moved($defs[/^#\/\$defs\/(.+)/.exec(root.$ref ?? '')?.[1] ?? ''] ?? root);
  }

  /** `Page<Order[]>` is `PageOrderList`. */
  private freeName(text: string): string {
    const words = text.replaceAll('[]', ' List').match(/[A-Za-z\d]+/g) ?? ['Type'];
    const stem = words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');
    let name = stem;
    for (let count = 2; this.components.has(name); count++) name = `${stem}${count}`;
    return name;
  }
}

function referenceTo(name: string): JsonSchema {
  return { $ref: `#/components/schemas/${name}` };
}

function choiceOf(literals: readonly Literal[]): JsonSchema {
  const values = literals.map((value) => (typeof value === 'bigint' ? String(value) : value));
  const types = [...new Set(values.map((value) => typeof value))];
  return { type: types.length === 1 ? types[0] : types, enum: values };
}
