/** Finds each `#{name}` among a method's parameters, and generates the function that collects the values. */
import type {
  BeanRegistry,
  BuildContext,
  Code,
  MethodInfo,
  ParameterInfo,
  Problem,
  TypeInfo,
} from 'prewire/build';
import { isColumnObject, withoutNulls } from '../reflection.js';
import type { SqlParameter } from './parse.js';

interface Source {
  readonly index: number;
  /** The properties to follow from the argument. */
  readonly fields: readonly string[];
  readonly type: TypeInfo | undefined;
}

export function valuesFunction(
  method: MethodInfo,
  wanted: readonly SqlParameter[],
  registry: BeanRegistry,
  context: BuildContext,
): Code {
  const { parameters } = method;
  const found = wanted.map((parameter) => findSource(parameter, parameters));
  const sources = found.filter((source) => 'index' in source);
  for (const problem of found) if ('code' in problem) context.error(method, problem);
  if (sources.length === found.length) checkParameters(parameters, sources, context);
  const values = sources.map(({ index, fields }) => {
    const { rest, defaultValue } = parameters[index]!;
    const given = rest ? registry.code`$args.slice(${index})` : registry.code`$args[${index}]`;
    // The method's body never runs, and so neither do its defaults.
    const argument =
      defaultValue === undefined
        ? given
        : registry.code`(${given} === undefined ? ${defaultValue} : ${given})`;
    return fields.reduce((code, field) => registry.code`${code}?.[${field}]`, argument);
  });
  return registry.code`($args) => [${registry.join(values)}]`;
}

function checkParameters(
  parameters: readonly ParameterInfo[],
  sources: readonly Source[],
  context: BuildContext,
): void {
  parameters.forEach((parameter, at) => {
    if (!sources.some(({ index }) => index === at)) {
      context.warn(parameter, {
        code: 'unused-parameter',
        message: `the statement does not use the parameter '${parameter.name}'`,
        help: "#{...} inside quotes is only text; for a pattern, write '%' || #{name} || '%'",
      });
    } else if (parameter.hasDefault && parameter.defaultValue === undefined) {
      context.error(parameter, {
        code: 'invalid-mapper',
        message: `the default of '${parameter.name}' is not a constant, and a mapper's own code never runs`,
        help: 'pass the value, or use coalesce(...) in the statement',
      });
    }
  });
}

function findSource({ path, inList }: SqlParameter, parameters: readonly ParameterInfo[]): Source | Problem {
  const names = path.split('.');
  const named = parameters.findIndex(({ name }) => name === names[0]);
  // As in MyBatis, the fields of a lone parameter need no prefix.
  const loneFields = parameters.length === 1 ? [...(fieldsOf(parameters[0]!.type)?.keys() ?? [])] : [];
  if (named < 0 && !loneFields.includes(names[0]!))
    return unknown(path, 'is not a parameter of the method', [
      ...parameters.map(({ name }) => name),
      ...loneFields,
    ]);
  const index = Math.max(named, 0);
  const fields = named < 0 ? names : names.slice(1);
  let type = parameters[index]!.type;
  for (const field of fields) {
    const known = fieldsOf(type);
    if (known && !known.has(field))
      return unknown(path, `names '${field}', which ${type!.text} does not have`, [...known.keys()]);
    type = known?.get(field);
  }
  if (inList && type && withoutNulls(type).members.some(({ kind }) => kind === 'array')) {
    return {
      code: 'invalid-statement',
      message: `#{${path}} is an array, which is bound as one value and cannot fill IN (...)`,
      help: `write = any(#{${path}}), or for NOT IN, <> all(#{${path}})`,
    };
  }
  return { index, fields, type };
}

/** Undefined where the type could have any field. */
function fieldsOf(type: TypeInfo | undefined): Map<string, TypeInfo | undefined> | undefined {
  if (!type) return undefined;
  const fields = new Map<string, TypeInfo | undefined>();
  for (const member of withoutNulls(type).members) {
    if (member.kind === 'other' || member.kind === 'record' || member.text === 'any') return undefined;
    if (member.kind === 'array' || member.text === 'string') fields.set('length', undefined);
    if (member.kind !== 'object' || isColumnObject(member)) continue;
    if (!member.complete) return undefined;
    for (const property of member.properties({ parameters: true })) fields.set(property.name, property.type);
  }
  return fields;
}

function unknown(path: string, problem: string, known: readonly string[]): Problem {
  const names = known.filter((name) => name !== '');
  return {
    code: 'unknown-parameter',
    message: `#{${path}} ${problem}`,
    help: names.length > 0 ? `the names here are: ${names.join(', ')}` : undefined,
  };
}
