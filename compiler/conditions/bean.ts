/** Conditions on the beans that are registered so far. */
import type { Applied } from '../annotations/annotations.js';
import { argumentOf, type Argument } from '../annotations/argument.js';
import type { Build } from '../definitions/build.js';
import type { Definition } from '../definitions/definition.js';
import { rawType } from '../definitions/matching.js';
import { provides, type Entry, type Via } from '../definitions/registry.js';
import { resultOf } from '../definitions/results.js';
import type { Target } from '../definitions/target.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { fail, UninstalledError } from '../diagnostics/diagnostic.js';
import type { Annotation } from '../source/constant.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import { isClassType, type Type } from '../source/type.js';
import { ORDER, plural, quoted, type Condition, type ConditionReader, type Outcome } from './condition.js';

/** A condition's arguments. */
interface Questions {
  /** A string describes a type that no bean can have. */
  readonly types: readonly (Type | string)[];
  readonly names: readonly string[];
  readonly annotation: Annotation | undefined;
  readonly ignored: readonly Type[];
}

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

/** A condition never counts the bean that it sits on, nor what that bean declares or imports. */
export function isOwnBean({ registry }: Build, entry: Entry, { declaration, method }: Target): boolean {
  const { origin } = entry.definition;
  if (method)
    return (
      origin.kind === 'method' && origin.configuration === declaration && origin.member === method.member
    );
  if (origin.kind === 'class' && origin.type.declaration === declaration) return true;
  const seen = new Set<ClassDeclaration>();
  for (let via: Via | undefined = entry.via; via && !seen.has(via.by); via = registry.ofClass(via.by)?.via) {
    if (via.how !== 'declared' && via.how !== 'imported') break;
    if (via.by === declaration) return true;
    seen.add(via.by);
  }
  return false;
}

function beanCondition(
  rank: number,
  judge: (searches: readonly Search[]) => [boolean, string],
): ConditionReader {
  return (applied, target, toolkit): Condition => {
    // Read on first use, since an earlier condition may guard against a type that cannot be followed.
    let questions: Questions | undefined;
    return {
      order: ORDER.bean + rank,
      phase: 'register',
      asksAboutBeans: true,
      decide(build): Outcome {
        const searches = search(build, (questions ??= readQuestions(toolkit, applied, target)), target);
        const [match, finding] = judge(searches);
        const details = searches.map(({ kind, text }) => `${kind}: ${text}`);
        if (questions.ignored.length > 0)
          details.push(`ignored: ${questions.ignored.map(({ text }) => text).join(', ')}`);
        return { match, message: `@${applied.annotation.name} (${details.join(' ')}) ${finding}` };
      },
    };
  };
}

function readQuestions({ sources }: Toolkit, applied: Applied, target: Target): Questions {
  const query = argumentOf(applied).options(['type', 'name', 'annotation', 'ignored'], 'type');
  const ignored = classTypes(sources, query.ignored).filter((type) => typeof type !== 'string');
  const types = [...typeArguments(applied), ...classTypes(sources, query.type)];
  const union = types.find((type) => typeof type !== 'string' && type.kind === 'union') as Type | undefined;
  if (union) {
    fail('invalid-condition', applied.site, `@${applied.annotation.name} cannot ask about ${union.text}`, {
      help: 'write a condition for each type, inside @AnyOf if one is enough',
    });
  }
  const names = query.name.strings();
  const annotation = query.annotation.given?.annotation();
  if (types.length + names.length === 0 && !annotation) types.push(returnType(sources, applied, target));
  const isOneType = types.length === 1 && names.length === 0 && !annotation;
  if (applied.annotation.name === 'ConditionalOnSingleCandidate' && !isOneType) {
    fail('invalid-condition', applied.site, '@ConditionalOnSingleCandidate takes exactly one type', {
      help: 'give a class or a type argument, and write the condition again for another type',
    });
  }
  return { types, names, annotation, ignored };
}

function search(build: Build, { types, names, annotation, ignored }: Questions, target: Target): Search[] {
  const { registry, toolkit } = build;
  const searches: Search[] = [];
  const add = (kind: Search['kind'], text: string, entries: readonly (Entry | undefined)[]): void => {
    const counts = (entry: Entry | undefined): entry is Entry =>
      entry !== undefined &&
      !isOwnBean(build, entry, target) &&
      !ignored.some((type) => provides(entry.definition, type));
    searches.push({ kind, text, found: entries.filter(counts) });
  };
  for (const type of types) {
    if (typeof type === 'string') add('types', type, []);
    else add('types', type.text, registry.ofType(type));
  }
  for (const name of names) add('names', name, [registry.named(name)]);
  if (annotation) {
    const carries = ({ definition }: Entry): boolean => isAnnotated(toolkit, definition, annotation);
    add('annotations', `@${annotation.name}`, registry.entries().filter(carries));
  }
  return searches;
}

/** The annotation may sit on a `@Bean` method, or on the class that it is declared to return. */
function isAnnotated({ annotations }: Toolkit, definition: Definition, annotation: Annotation): boolean {
  const { origin, type } = definition;
  if (definition.annotations.nearest(annotation)) return true;
  return (
    origin.kind === 'method' &&
    isClassType(type) &&
    annotations.ofClass(type.declaration).nearest(annotation) !== undefined
  );
}

/** Stands for a type from a package that is not installed, which no bean can have. */
const UNINSTALLED = 'one from a package that is not installed';

const NOT_A_CLASS =
  "give an interface as the type argument, as in <Clock>(), and a bean's name as { name: 'clock' }";

function classTypes(sources: Sources, list: Argument): (Type | string)[] {
  return list
    .list()
    .map((item) =>
      item.isUninstalled
        ? UNINSTALLED
        : (item.undeclaredClass ?? rawType(sources, item.class(NOT_A_CLASS).declaration)),
    );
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
