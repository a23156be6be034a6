/** From a shape to the code of its reader. */
import {
  asBigInt,
  asBoolean,
  asDate,
  asFile,
  asInteger,
  asIs,
  asNumber,
  asOneOf,
  asString,
  parseBoolean,
  parseInteger,
  parseNumber,
  parseOneOf,
} from '../read/scalars.js';
import { anyOf, arrayOf, objectOf, orNull, recordOf, recursive, taggedBy } from '../read/structures.js';
import { array, call, js, type Js } from './js.js';
import type { Script } from './script.js';
import { present, type Literal, type Shape, type ShapeOf } from './shapes.js';

const OF_JSON: Partial<Record<Shape['kind'], unknown>> = {
  string: asString,
  number: asNumber,
  integer: asInteger,
  bigint: asBigInt,
  boolean: asBoolean,
  date: asDate,
  any: asIs,
  file: asFile,
  blob: asFile,
};

const OF_TEXT = { ...OF_JSON, number: parseNumber, integer: parseInteger, boolean: parseBoolean };

export class Readers {
  private readonly names = new Map<Shape, Js>();
  private readonly unfinished = new Set<Shape>();

  constructor(
    private readonly script: Script,
    private readonly format: 'json' | 'text',
  ) {}

  of(shape: Shape): unknown {
    const { script } = this;
    const scalar = (this.format === 'json' ? OF_JSON : OF_TEXT)[shape.kind];
    if (scalar) return scalar;
    const known = this.names.get(shape);
    if (known) return this.unfinished.has(shape) ? call(recursive, js`() => ${known}`) : known;
    const name = script.newName('read');
    this.names.set(shape, name);
    this.unfinished.add(shape);
    script.constant(name, this.compose(shape));
    this.unfinished.delete(shape);
    return name;
  }

  private compose(shape: Shape): unknown {
    switch (shape.kind) {
      case 'choice':
        return call(this.format === 'json' ? asOneOf : parseOneOf, shape.values);
      case 'array':
      case 'record':
        return call(shape.kind === 'array' ? arrayOf : recordOf, this.of(shape.element));
      case 'object': {
        const fields = shape.fields.map(({ name, shape: own, isOptional }) =>
          array(isOptional ? [name, this.of(own), true] : [name, this.of(own)]),
        );
        return call(objectOf, array(fields), shape.class);
      }
      case 'union': {
        const reader = shape.members.length === 1 ? this.of(shape.members[0]!) : this.union(shape);
        return shape.hasNull && this.format === 'json' ? call(orNull, reader) : reader;
      }
      default:
        throw new Error(`${shape.text} has no reader`);
    }
  }

  private union({ members, text }: ShapeOf<'union'>): Js {
    const key = tagOf(members);
    if (key !== undefined) {
      const tagged = members.flatMap((member) =>
        tagsOf(member, key)!.map((tag) => array([tag, this.of(member)])),
      );
      return call(taggedBy, key, array(tagged));
    }
    // Any text is a string, so that is tried last.
    const ordered = members.toSorted((a, b) => Number(a.kind === 'string') - Number(b.kind === 'string'));
    const readers = ordered.map((member) => this.of(member));
    return call(anyOf, array(readers), `must be ${members.map((own) => own.text).join(' or ') || text}`);
  }
}

/** The field whose value tells a union's objects apart. */
function tagOf(members: readonly Shape[]): string | undefined {
  const [first] = members;
  if (first?.kind !== 'object') return undefined;
  return first.fields.find(({ name }) => {
    const tags = members.flatMap<Literal | undefined>((member) => tagsOf(member, name) ?? [undefined]);
    return !tags.includes(undefined) && new Set(tags).size === tags.length;
  })?.name;
}

function tagsOf(member: Shape, key: string): readonly Literal[] | undefined {
  const field = member.kind === 'object' ? member.fields.find(({ name }) => name === key) : undefined;
  const shape = field && !field.isOptional ? present(field.shape) : undefined;
  return shape?.kind === 'choice' ? shape.values : undefined;
}
