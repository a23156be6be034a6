/** Whether a required field can have a value before it is bound. If not, its absence is known before any bean. */
import type { MethodOrigin } from '../definitions/definition.js';
import type { PropertiesRequest } from '../emit/configuration-model.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import { isClassType } from '../source/type.js';

/** Whether the bean has only its initialisers' values when it is bound. In doubt, it is false. */
export function isBoundUntouched(sources: Sources, { origin, type }: PropertiesRequest): boolean {
  if (!isClassType(type)) return false;
  const isNew =
    origin.kind === 'class' || (origin.kind === 'method' && returnsNew(sources, origin, type.declaration));
  const lineage = sources.lineage(type).map(({ declaration }) => declaration);
  return (
    isNew && !lineage.at(-1)!.parent && lineage.every((declaration) => leavesThisAlone(sources, declaration))
  );
}

/** `returns` looks through locals, on which the method may have set fields. So the text must say `return`. */
function returnsNew(sources: Sources, origin: MethodOrigin, made: ClassDeclaration): boolean {
  const { exactClass, owner, configuration, member } = origin;
  if (exactClass?.declaration !== made || owner.declaration !== configuration) return false;
  const { text } = sources.module(member.location.file);
  return member.returns.every(
    (value) =>
      value.kind === 'new' && /\breturn$/.test(text.slice(member.span.start, value.location.start).trimEnd()),
  );
}

function leavesThisAlone(
  sources: Sources,
  { location, span, members, constructorParameters }: ClassDeclaration,
): boolean {
  const { kind, text } = sources.module(location.file);
  if (kind === 'declaration') return false;
  if (!constructorParameters) return true;
  // The constructor is what lies between the members. Only a source module has its body.
  const starts = [span.start, ...members.map((member) => member.span.end)];
  const gaps = starts.map((start, index) => text.slice(start, members[index]?.span.start ?? span.end));
  return kind === 'source' && !gaps.some((gap) => /\b(this|return|super\s*[.[])/.test(gap));
}
