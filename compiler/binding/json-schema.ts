/** A JSON Schema for `application.yml`, for completion and checks in editors. */
import { bare, kebabCase, segmentsOf } from '../../runtime/config/keys.js';
import { Problems } from '../diagnostics/problems.js';
import type { PropertiesRequest, ValueRequest } from '../emit/configuration-model.js';
import type { Sources } from '../source/sources.js';
import { propertiesBindings, valueBindings } from './bindings.js';
import { OWN_KEYS } from './own-keys.js';
import type { ConverterName, FieldShape, ScalarShape, Shape } from './shape.js';

type Json = Record<string, unknown>;

/** What is known of one key, gathered from every request that reaches it. */
interface Section {
  readonly children: Map<string, Section>;
  readonly names: Set<string>;
  shape?: Shape;
  doc?: string | undefined;
  defaultValue?: unknown;
}

const PLACEHOLDER = { $ref: '#/definitions/placeholder' };
/** A key with nothing after it. */
const EMPTY = { type: 'null' };

const text = (pattern: string): Json => ({ type: 'string', pattern: `^\\s*(${pattern})?\\s*$` });
const INTEGER = '[-+]?([0-9][0-9 ]*|(0[xX]|#)[0-9a-fA-F]+)';

const FORMS: Readonly<Record<ConverterName, readonly Json[]>> = {
  // A scalar keeps its text, so what an editor takes for a number is a string too.
  asText: [{ type: ['string', 'number', 'boolean'] }],
  asNumber: [{ type: 'number' }, text(`${INTEGER}|[-+]?[0-9]*\\.?[0-9]*([eE][-+]?[0-9]+)?`)],
  asBigInt: [{ type: 'integer' }, text(INTEGER)],
  asBoolean: [{ type: 'boolean' }, { enum: [0, 1] }, text(anyCase('true|false|on|off|yes|no|0|1'))],
  asDuration: [
    { type: 'number' },
    text(`[-+]?([0-9.]+|([0-9.]+${anyCase('(ns|us|ms|s|m|h|d)')})+|[pP][-+0-9.,a-zA-Z]+)`),
  ],
  asDataSize: [{ type: 'integer' }, text('[-+]?[0-9 ]+([kKmMgGtT]?[bB])?')],
  asUrl: [text('[a-zA-Z][-+.a-zA-Z0-9]*:.*')],
  asDate: [text('[0-9]{4}-[0-9]{2}-[0-9]{2}.*')],
};

/** No key is required, and others are allowed: any file may hold a part of the whole. */
export function toJsonSchema(
  sources: Sources,
  properties: readonly PropertiesRequest[],
  values: readonly ValueRequest[],
): object {
  // What cannot be bound is left out here, and reported by the build.
  const ignored = new Problems();
  const root = createSection();
  for (const { key, shape, request } of propertiesBindings(sources, properties, ignored)) {
    const { type } = request;
    const doc =
      type.kind === 'named' && 'doc' in type.declaration ? (type.declaration.doc as string) : undefined;
    describe(sectionAt(root, key), { shape, doc });
  }
  for (const { key, shape, defaultText } of valueBindings(sources, values, ignored)) {
    if (key && !/^[A-Z\d_]+$/.test(key))
      describe(sectionAt(root, key), { shape, defaultValue: typed(defaultText, shape) });
  }
  for (const { key, ...facts } of OWN_KEYS) describe(sectionAt(root, key), facts);

  const printer = new SchemaPrinter();
  const body = printer.section(root);
  return { $schema: 'http://json-schema.org/draft-07/schema#', ...body, definitions: printer.definitions };
}

function createSection(): Section {
  return { children: new Map(), names: new Set() };
}

function sectionAt(root: Section, key: string): Section {
  return segmentsOf(key).reduce((parent, written) => {
    const segment = kebabCase(bare(written));
    const section = parent.children.get(segment) ?? createSection();
    parent.children.set(segment, section);
    section.names.add(segment).add(segment.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()));
    return section;
  }, root);
}

function describe(section: Section, facts: Pick<FieldShape, 'shape'> & Partial<FieldShape>): Section {
  section.doc ??= facts.doc;
  section.defaultValue ??= facts.defaultValue;
  if (facts.name && !facts.name.includes('.')) section.names.add(facts.name);
  if (facts.shape.kind !== 'object') section.shape ??= facts.shape;
  else for (const field of facts.shape.fields) describe(sectionAt(section, field.segment), field);
  return section;
}

function typed(defaultText: string | undefined, shape: Shape): unknown {
  const isPlain = shape.kind === 'scalar' && ['asNumber', 'asBoolean'].includes(shape.converters[0]!);
  return isPlain && /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(defaultText!)
    ? JSON.parse(defaultText!)
    : defaultText;
}

class SchemaPrinter {
  readonly definitions: Json = { placeholder: { type: 'string', pattern: '\\$\\{' } };
  readonly #references = new Map<string, Json>();

  section({ children, shape, doc, defaultValue }: Section): Json {
    const entries = [...children.values()].flatMap((child) => {
      const schema = this.section(child);
      // Both spellings share one definition, or each level would double the size.
      const shared = child.names.size > 1 && child.children.size > 0 ? this.#define(schema) : schema;
      return [...child.names].map((name) => [name, shared]);
    });
    const object = { type: ['object', 'null'], properties: Object.fromEntries(entries) as Json };
    const own = shape && this.#shape(shape);
    const body = own && entries.length > 0 ? { anyOf: [object, own] } : (own ?? object);
    return { ...(doc && { description: doc }), ...defaultOf(defaultValue, shape), ...body };
  }

  #define(schema: Json): Json {
    const name = `section${Object.keys(this.definitions).length}`;
    this.definitions[name] = schema;
    return { $ref: `#/definitions/${name}` };
  }

  #shape(shape: Shape): Json {
    switch (shape.kind) {
      case 'scalar':
        return {
          anyOf: [
            ...choicesOf(shape),
            ...shape.converters.flatMap((name) => FORMS[name]),
            PLACEHOLDER,
            EMPTY,
          ],
        };
      case 'listOf':
      case 'setOf': {
        const commas =
          shape.element.kind === 'scalar' ? { type: ['string', 'number', 'boolean'] } : PLACEHOLDER;
        return { anyOf: [{ type: 'array', items: this.#shape(shape.element) }, commas, EMPTY] };
      }
      case 'recordOf':
      case 'mapOf': {
        const value = this.#shape(shape.element);
        // In a map of scalars, a nested mapping is a dotted key.
        const entry = shape.element.kind === 'scalar' ? { anyOf: [value, { type: 'object' }] } : value;
        return { type: ['object', 'null'], additionalProperties: entry };
      }
      case 'object':
        return this.section(describe(createSection(), { shape }));
      case 'recursive': {
        const definition: Json = {};
        const reference = this.#define(definition);
        this.#references.set(shape.id, reference);
        Object.assign(definition, this.#shape(shape.shape));
        return { allOf: [reference] };
      }
      case 'self':
        return { allOf: [this.#references.get(shape.id)] };
      case 'any':
        return {};
    }
  }
}

/** The list is what editors offer. The pattern also takes any case and punctuation, as binding does. */
function choicesOf({ choices }: ScalarShape): Json[] {
  if (choices.length === 0) return [];
  const offered = choices.flatMap(([spelling, value]) => {
    if (spelling !== String(value)) return [kebabCase(spelling)];
    return [typeof value === 'bigint' ? spelling : value];
  });
  const patterns = choices.map(([spelling]) =>
    anyCase([...spelling.replace(/[^\p{L}\d]/gu, '')].join('[^a-zA-Z0-9]*')),
  );
  const numbers = choices
    .filter(([spelling]) => /^-?[\d.]+$/.test(spelling))
    .map(([spelling]) => Number(spelling));
  return [{ enum: [...new Set([...offered, ...numbers])] }, text(patterns.join('|'))];
}

function defaultOf(value: unknown, shape: Shape | undefined): Json {
  const named = shape?.kind === 'scalar' && shape.choices.find((choice) => choice[1] === value)?.[0];
  if (named && named !== String(value)) return { default: kebabCase(named) };
  if (typeof value === 'bigint') return { default: String(value) };
  return isJson(value) ? { default: value } : {};
}

function isJson(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isJson);
  if (typeof value !== 'object' || !value)
    return ['string', 'boolean'].includes(typeof value) || Number.isFinite(value);
  return (
    [Object.prototype, null].includes(Object.getPrototypeOf(value)) && Object.values(value).every(isJson)
  );
}

/** JSON Schema's patterns have no flags. Letters within brackets are left alone. */
function anyCase(pattern: string): string {
  return pattern.replace(/\[[^\]]*\]|[a-z]/gi, (part) =>
    part.length > 1 ? part : `[${part.toLowerCase()}${part.toUpperCase()}]`,
  );
}
