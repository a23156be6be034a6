/** The types that one text converts to. */
import type { Sources } from '../source/sources.js';
import { isClassType, type Type } from '../source/type.js';
import { valuesOf } from './computed.js';
import type { ConverterName, ScalarShape } from './shape.js';

/** In the order that a union tries them, so that `number | string` gives a number where it can. */
const CONVERTERS: ReadonlyMap<string, ConverterName> = new Map([
  ['number', 'asNumber'],
  ['bigint', 'asBigInt'],
  ['prewire#Duration', 'asDuration'],
  ['prewire#DataSize', 'asDataSize'],
  ['boolean', 'asBoolean'],
  ['global#Date', 'asDate'],
  ['global#URL', 'asUrl'],
  ['string', 'asText'],
]);

export function scalarOf(sources: Sources, type: Type): ScalarShape | undefined {
  if (type.kind === 'literal') return choiceOf([[String(type.value), type.value]]);
  if (type.kind === 'primitive') return converted(type.name);
  if (type.kind === 'other') {
    const values = valuesOf(sources, type);
    if (values) return choiceOf(values.map((value) => [String(value), value]));
    // A branded primitive, such as `string & { brand: 'id' }`, is that primitive at run time.
    return converted(/^(string|number) & /.exec(type.text)?.[1] ?? '');
  }
  if (type.kind !== 'named') return undefined;
  if (type.declaration.kind === 'enum') {
    const members = [...(sources.enumMembers(type) ?? [])];
    const byValue = members.map(([, value]) => [String(value), value] as const);
    return members.length > 0 ? choiceOf([...members, ...byValue]) : undefined;
  }
  // `URL` is also imported from `node:url`.
  const isUrl =
    type.declaration.name === 'URL' &&
    (!isClassType(type) || isDeclarationFile(type.declaration.location.file));
  return converted(isUrl ? 'global#URL' : type.declaration.id);
}

export function unionOfScalars(members: readonly ScalarShape[]): ScalarShape {
  const used = members.flatMap(({ converters }) => converters);
  const converters = [...CONVERTERS.values()].filter((name) => used.includes(name));
  return { ...choiceOf(members.flatMap(({ choices }) => choices)), converters };
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

function converted(name: string): ScalarShape | undefined {
  const converter = CONVERTERS.get(name);
  return converter && { kind: 'scalar', choices: [], converters: [converter] };
}

function choiceOf(choices: ScalarShape['choices']): ScalarShape {
  const isFirst = ([spelling]: readonly [string, unknown], index: number): boolean =>
    choices.findIndex(([other]) => other === spelling) === index;
  return { kind: 'scalar', choices: choices.filter(isFirst), converters: [] };
}
