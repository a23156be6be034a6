/** What a class lets properties set: its data fields and, as in Spring, its public setters. */
import { quietly } from '../source/quietly.js';
import type { Sources } from '../source/sources.js';
import { isClassType, type ClassType, type Property, type Type } from '../source/type.js';
import { segmentFor } from './shape.js';

export interface Settable extends Property {
  readonly isSetter?: boolean;
}

/** A field such as `_port` is left to the setter `port`. */
export function settablesOf(sources: Sources, type: Type): readonly Settable[] {
  const fields = sources.propertiesOf(type);
  const setters = isClassType(type) ? settersOf(sources, type) : [];
  const segments = new Set(setters.map(({ name }) => segmentFor(name)));
  return [...fields.filter(({ name }) => !segments.has(segmentFor(name))), ...setters];
}

function settersOf(sources: Sources, type: ClassType): Settable[] {
  const setters = new Map<string, Settable>();
  for (const owner of sources.lineage(type).toReversed()) {
    const accessors = owner.declaration.members.filter(
      (member) => member.kind === 'accessor' && !member.static,
    );
    // A subclass's getter alone hides an inherited setter.
    for (const { name } of accessors) setters.delete(name);
    for (const { name, location, parameters, visibility, doc } of accessors) {
      if (parameters.length !== 1 || visibility !== 'public' || name.startsWith('[')) continue;
      const getter = accessors.find((other) => other.name === name && other.parameters.length === 0);
      const syntax = parameters[0]!.type ?? getter?.type;
      setters.set(name, {
        name,
        location,
        type: syntax && quietly(() => sources.typeOf(syntax, owner)),
        optional: true,
        hasInitializer: false,
        defaultValue: undefined,
        doc: doc ?? getter?.doc,
        isSetter: true,
      });
    }
  }
  return [...setters.values()];
}
