/** Conditions on the beans that are registered so far. */
import type { Applied } from '../annotations/annotations.js';
import { argumentOf, type Argument } from '../annotations/argument.js';
import type { Build } from '../definitions/build.js';
import { isAssignable, rawType } from '../definitions/matching.js';
import type { Entry } from '../definitions/registry.js';
import { resultOf } from '../definitions/results.js';
import type { Target } from '../definitions/target.js';
import { fail, UninstalledError } from '../diagnostics/diagnostic.js';
import type { Sources } from '../source/sources.js';
import type { Type } from '../source/type.js';
import { ORDER, plural, quoted, type Condition, type ConditionReader, type Outcome } from './condition.js';

/** One type, name or annotation that a condition asks about. */
interface Search {
  readonly kind: 'types' | 'names' | 'annotations';
  readonly text: string;
  readonly found: readonly Entry[];
}

const PHRASES = { types: 'of type', names: 'named', annotations: 'annotated with' } as const;

export const onBean = beanCondition(0, (searches) => {
  const missing = searches.filter(({ found }) => found.length === 0);
  if (missing.length > 0)
    return [false, missing.map((search) => `did not find any beans ${describe(search)}`).join(' and ')];
  const names = namesOf(searches.flatMap(({ found }) => found));
  return [true, `found ${plural(names, 'bean')} ${quoted(names)}`];
});

export const onSingleCandidate = beanCondition(1, ([search]) => {
  const { found } = search!;
  const names = quoted(namesOf(found));
  if (found.length === 0) return [false, 'did not find any beans'];
  if (found.length === 1) return [true, `found a single bean ${names}`];
  const primary = found.filter(({ definition }) => definition.primary);
  if (primary.length > 1) return [false, `found multiple primary beans ${quoted(namesOf(primary))}`];
  if (primary[0]) return [true, `found a single primary bean '${primary[0].name}' from beans ${names}`];
  const [regular, ...others] = found.filter(({ definition }) => !definition.fallback);
  if (!regular || others.length > 0) return [false, `found multiple beans ${names}`];
  return [true, `found a single non-fallback bean '${regular.name}' from beans ${names}`];
});

export const onMissingBean = beanCondition(2, (searches) => {
  const present = searches.filter(({ found }) => found.length > 0);
  if (present.length === 0) return [true, 'did not find any beans'];
  const findings = present.map(
    (search) => `found beans ${describe(search)}: ${namesOf(search.found).join(', ')}`,
  );
  return [false, findings.join(' and ')];
});

/** A condition never counts the bean that it sits on, nor what that bean declares. */
export function isOwnBean({ definition: { origin } }: Entry, { declaration, method }: Target): boolean {
  if (origin.kind === 'class') return !method && origin.type.declaration === declaration;
  return (
    origin.kind === 'method' &&
    origin.configuration === declaration &&
    (!method || origin.member === method.member)
  );
}

function beanCondition(
  rank: number,
  judge: (searches: readonly Search[]) => [boolean, string],
): ConditionReader {
  return (applied, target): Condition => ({
    order: ORDER.bean + rank,
    phase: 'register',
    asksAboutBeans: true,
    decide(build): Outcome {
      const searches = search(build, applied, target);
      const [match, finding] = judge(searches);
      const details = searches.map(({ kind, text }) => `${kind}: ${text}`).join(' ');
      return { match, message: `@${applied.annotation.name} (${details}) ${finding}` };
    },
  });
}

function search({ registry, toolkit: { sources } }: Build, applied: Applied, target: Target): Search[] {
  const query = argumentOf(applied).options(['type', 'name', 'annotation', 'ignored'], 'type');
  const ignored = classTypes(sources, query.ignored).filter((type) => typeof type !== 'string');
  const counts = (entry: Entry): boolean =>
    !isOwnBean(entry, target) && !ignored.some((type) => isAssignable(entry.definition.types, type));

  const types = [...typeArguments(applied), ...classTypes(sources, query.type)];
  const names = query.name.strings();
  const annotation = query.annotation.given?.annotation();
  if (types.length + names.length === 0 && !annotation) types.push(returnType(sources, applied, target));

  const searches: Search[] = [
    ...types.map((type): Search => {
      const isLoadable = typeof type !== 'string';
      return {
        kind: 'types',
        text: isLoadable ? type.text : type,
        found: isLoadable ? registry.ofType(type) : [],
      };
    }),
    ...names.map((name): Search => ({
      kind: 'names',
      text: name,
      found: [registry.named(name) ?? []].flat(),
    })),
  ];
  if (annotation) {
    const found = registry.entries().filter(({ definition }) => definition.annotations.nearest(annotation));
    searches.push({ kind: 'annotations', text: `@${annotation.name}`, found });
  }
  return searches.map((item) => ({ ...item, found: item.found.filter(counts) }));
}

/** Stands for a type from a package that is not installed, which no bean can have. */
const UNINSTALLED = 'one from a package that is not installed';

function classTypes(sources: Sources, list: Argument): (Type | string)[] {
  return list
    .list()
    .map((item) => (item.isUninstalled ? UNINSTALLED : rawType(sources, item.class().declaration)));
}

function typeArguments({ use }: Applied): readonly (Type | string)[] {
  try {
    return use.typeArguments();
  } catch (thrown) {
    if (thrown instanceof UninstalledError) return [UNINSTALLED];
    throw thrown;
  }
}

function returnType(sources: Sources, applied: Applied, { method }: Target): Type {
  if (method) return resultOf(sources, method.owner, method.member).type;
  const { name } = applied.annotation;
  return fail('invalid-condition', applied.site, `@${name} on a class must say which beans it means`, {
    help: `write @${name}(SomeClass), or @${name}<SomeInterface>()`,
  });
}

function describe({ kind, text }: Search): string {
  return `${PHRASES[kind]} ${text}`;
}

function namesOf(entries: readonly Entry[]): string[] {
  return [...new Set(entries.map((entry) => entry.name))];
}
