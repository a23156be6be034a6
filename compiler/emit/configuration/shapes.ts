/** Prints a shape as calls of the run-time helpers, so that a bundle has only those that its types use. */
import type { ChoiceValue, ScalarShape, Shape } from '../../binding/shape.js';
import type { Code } from '../code.js';
import { quote } from '../literal.js';
import { array, call, lines } from './syntax.js';

export function printShape(
  shape: Shape,
  code: Code,
  selves: ReadonlyMap<string, string> = new Map(),
): string {
  switch (shape.kind) {
    case 'scalar':
      return printScalar(shape, code);
    case 'object': {
      const fields = shape.fields.map(({ name, segment, shape: inner, optional }) =>
        array([quote(name), quote(segment), printShape(inner, code, selves), ...(optional ? ['true'] : [])]),
      );
      return call(code.helper('objectOf'), lines(fields), shape.create && code.value(shape.create));
    }
    case 'recursive': {
      const self = code.local('shape');
      const body = printShape(shape.shape, code, new Map(selves).set(shape.id, self));
      return call(code.helper('recursiveShape'), `(${self}) => ${body}`);
    }
    case 'self':
      return selves.get(shape.id)!;
    case 'any':
      return call(code.helper('anyShape'));
    default:
      return call(code.helper(shape.kind), printShape(shape.element, code, selves));
  }
}

function printScalar({ choices, converters }: ScalarShape, code: Code): string {
  const pairs = choices.map(([spelling, value]) => array([quote(spelling), printChoice(value)]));
  const options = [
    ...(pairs.length > 0 ? [call(code.helper('asOneOf'), array(pairs))] : []),
    ...converters.map((name) => code.helper(name)),
  ];
  return options.length === 1 ? options[0]! : call(code.helper('asEither'), ...options);
}

function printChoice(value: ChoiceValue): string {
  return typeof value === 'string' ? quote(value) : typeof value === 'bigint' ? `${value}n` : String(value);
}
