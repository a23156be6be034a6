/** For a type that no bean has, and that is written around one that a bean has: what to write instead. */
import { isAssignable } from '../definitions/matching.js';
import { isNothing } from '../definitions/results.js';
import type { Location } from '../diagnostics/diagnostic.js';
import { quietly } from '../source/quietly.js';
import type { Sources } from '../source/sources.js';
import type { Type } from '../source/type.js';
import type { Bean } from './graph.js';

export interface Hint {
  readonly note: string;
  readonly remedy: string;
}

const WRAPPERS = /^global#(?:Readonly|Partial|Required|Pick|Omit|NonNullable)$/;
const SEQUENCES = /^global#(?:Iterable|ArrayLike)$/;

export function hintFor(
  sources: Sources,
  beans: readonly Bean[],
  type: Type,
  at: Location,
): Hint | undefined {
  const isBean = (own: Type): boolean => beans.some(({ definition }) => isAssignable(definition.types, own));
  if (sources.textOf(at.file)?.startsWith('...', at.start)) {
    return {
      note: 'a rest parameter takes every bean of its element type',
      remedy: "drop the constructor to inherit the parent's, or list the parameters",
    };
  }
  if (type.kind === 'other' && type.unbound) {
    return {
      note: `${type.text} is a type parameter, and is not known here`,
      remedy: 'name the type itself',
    };
  }
  const meaning = type.kind === 'named' ? quietly(() => sources.aliased(type)) : undefined;
  const hint = hintOfForm(sources, meaning ?? type, isBean);
  if (!hint || !meaning) return hint;
  return { ...hint, note: `an alias of ${meaning.text} is a type of its own` };
}

function hintOfForm(sources: Sources, type: Type, isBean: (type: Type) => boolean): Hint | undefined {
  const instead = (text: string): Hint => ({
    note: 'types match by declaration, never by shape',
    remedy: `ask for ${text}`,
  });
  if (type.kind === 'union') {
    const found = type.members.find(isBean);
    return found && instead(type.members.some(isNothing) ? `${found.text} | undefined` : found.text);
  }
  if (type.kind === 'named') {
    const { id } = type.declaration;
    const [inner] = type.args;
    if (id === 'global#InstanceType' && inner) return instead(inner.text.replace(/^typeof /, ''));
    if (!inner || !isBean(inner)) return undefined;
    if (id === 'global#Promise')
      return instead(`${inner.text}, which is awaited first, or Lazy<${inner.text}>`);
    if (SEQUENCES.test(id)) return instead(`${inner.text}[]`);
    return WRAPPERS.test(id) ? instead(inner.text) : undefined;
  }
  if (type.kind === 'object') {
    const indexed = quietly(() => sources.indexedType(type));
    if (indexed) return isBean(indexed) ? instead(`Record<string, ${indexed.text}>`) : undefined;
    const fields = quietly(() => sources.propertiesOf(type).map((field) => field.type)) ?? [];
    return fields.some((own) => own && isBean(own))
      ? instead('each field as a parameter of its own')
      : undefined;
  }
  const shared = sources.intersected(type)?.find(isBean);
  if (shared) return instead(`${shared.text}, or for an interface that extends them all`);
  const [result] = type.kind === 'other' && type.written?.form === '()=>\u0001' ? type.written.parts : [];
  return result && isBean(result) ? instead(`Provider<${result.text}>`) : undefined;
}
