/** The run-time binder for a shape, so that the build checks values with the very code that the start runs. */
import type { Shape as Binding, Structure } from '../../runtime/config/binder.js';
import { anyShape, listOf, mapOf, recordOf, setOf } from '../../runtime/config/collections.js';
import { asBigInt, asBoolean, asDataSize, asDate, asDuration } from '../../runtime/config/converters.js';
import { asEither, asNumber, asOneOf, asText, asUrl } from '../../runtime/config/converters.js';
import { objectOf, recursiveShape } from '../../runtime/config/objects.js';
import type { Shape } from './shape.js';

const CONVERTERS = { asText, asNumber, asBoolean, asBigInt, asDuration, asDataSize, asUrl, asDate };
const COLLECTIONS = { listOf, setOf, recordOf, mapOf };

/** Objects are plain, since the user's classes are never loaded. */
export function instantiate(shape: Shape, selves: ReadonlyMap<string, Structure> = new Map()): Binding {
  switch (shape.kind) {
    case 'scalar': {
      const choices = shape.choices.length > 0 ? [asOneOf(shape.choices)] : [];
      return asEither(...choices, ...shape.converters.map((name) => CONVERTERS[name]));
    }
    case 'object':
      return objectOf(
        shape.fields.map((field) => [
          field.name,
          field.segment,
          instantiate(field.shape, selves),
          field.optional,
        ]),
      );
    case 'recursive':
      return recursiveShape(
        (self) => instantiate(shape.shape, new Map(selves).set(shape.id, self)) as Structure,
      );
    case 'self':
      return selves.get(shape.id)!;
    case 'any':
      return anyShape();
    default:
      return COLLECTIONS[shape.kind](instantiate(shape.element, selves));
  }
}
