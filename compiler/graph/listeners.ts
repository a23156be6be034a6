/** Which events an `@EventListener` hears. */
import { argumentOf } from '../annotations/argument.js';
import { LOWEST_PRECEDENCE } from '../definitions/factory.js';
import { isWildcard } from '../definitions/matching.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { fail, type Location } from '../diagnostics/diagnostic.js';
import type { Type } from '../source/type.js';
import type { AnnotatedMember, Owned } from './members.js';

export interface Listener extends Owned {
  /** Classes and interfaces, any of which it hears. Undefined when it hears everything. */
  readonly events: readonly Type[] | undefined;
  readonly order: number;
  readonly location: Location;
}

export function readListener(
  { sources }: Toolkit,
  { owner, member, annotations }: AnnotatedMember,
): Listener {
  const [parameter] = member.parameters;
  const location = parameter?.location ?? member.location;
  if (!parameter?.type) {
    fail('invalid-listener', location, `${member.name}() does not say which events it hears`, {
      help: "give its parameter the event's type, or object for every event",
    });
  }
  const alternatives = (type: Type): Type[] => {
    const meaning = type.kind === 'named' ? (sources.aliased(type) ?? type) : type;
    return meaning.kind === 'union' ? meaning.members.flatMap(alternatives) : [type];
  };
  const events = alternatives(sources.typeOf(parameter.type, owner));
  const order = annotations.first('Order');
  return {
    owner,
    member,
    location,
    events: events.some((type) => isWildcard(type) || type.text === 'object') ? undefined : events,
    order: order ? argumentOf(order).number() : LOWEST_PRECEDENCE,
  };
}
