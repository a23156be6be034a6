/** Answers "why is this here, or not?" for a bean's name, a class, a method or a type. */
import type {
  ApplicationDescription,
  BeanDescription,
  ConditionsDescription,
  DependencyDescription,
  Description,
  EntryPointDescription,
  RejectedDescription,
} from './description.js';

export interface Explanation {
  /** The root class of the application. */
  readonly application: string;
  /** One of these two is set. */
  readonly bean?: BeanDescription;
  readonly rejected?: RejectedDescription;
  readonly conditions: readonly ConditionsDescription[];
  /** The injection points that take it. `by` is a bean's id, or `lookup`. */
  readonly neededBy: readonly Use[];
  /** The injection points where it fitted and another bean won. */
  readonly lost: readonly Use[];
  /** For each handler: from the bean up to a root of the slice, why each is there. Empty when it is not. */
  readonly slices: readonly {
    readonly handler: string;
    readonly location: string;
    readonly reasons: readonly string[];
  }[];
  /** Whether its code is loaded only by a `Lazy<T>`. */
  readonly deferred: boolean;
}

export interface Use extends DependencyDescription {
  readonly by: string;
}

export function explain({ applications }: Description, subject: string): Explanation[] {
  const find = (isSubject: (word: string) => boolean): Explanation[] =>
    applications.flatMap((application) => [
      ...application.beans
        .filter((bean) => wordsOfBean(bean).some(isSubject))
        .map((bean) => explainBean(application, bean)),
      ...application.rejected
        .filter((own) => wordsOfRejected(own).some(isSubject))
        .map((own) => explainRejected(application, own)),
    ]);
  const exact = find((word) => word === subject);
  // `package#Class` and `path#Class` end in the label.
  const last = subject.split('#').at(-1)!.toLowerCase();
  return exact.length > 0 ? exact : find((word) => word.toLowerCase() === last);
}

/** Everything that can be asked about, for "did you mean". */
export function subjectsOf({ applications }: Description): string[] {
  return applications.flatMap(({ beans, rejected }) => [
    ...beans.flatMap(wordsOfBean),
    ...rejected.flatMap(wordsOfRejected),
  ]);
}

function wordsOfBean({ name, aliases, label, type }: BeanDescription): string[] {
  return [name, ...aliases, label, label.split('#').at(-1)!, type];
}

function wordsOfRejected({ name, label }: RejectedDescription): string[] {
  return [label, label.split('#').at(-1)!, ...(name ? [name] : [])];
}

function explainBean(application: ApplicationDescription, bean: BeanDescription): Explanation {
  const { root, beans, entryPoints } = application;
  const uses = [
    ...beans.flatMap(({ id, dependencies }) => dependencies.map((dependency) => ({ ...dependency, by: id }))),
    ...entryPoints.flatMap(({ lookups }) => lookups.map((dependency) => ({ ...dependency, by: 'lookup' }))),
  ];
  return {
    application: root,
    bean,
    conditions: conditionsOn(application, bean).filter(({ match }) => match),
    neededBy: uses.filter((use) => use.bean === bean.id),
    lost: uses.filter((use) => use.beat?.includes(bean.id)),
    slices: entryPoints.flatMap((point) =>
      point.handler
        ? { handler: point.handler, location: point.location, reasons: reasonsInSlice(point, bean.id) }
        : [],
    ),
    deferred: entryPoints.some(({ deferred }) => deferred.includes(bean.id)),
  };
}

function explainRejected(application: ApplicationDescription, rejected: RejectedDescription): Explanation {
  const conditions = conditionsOn(application, rejected).filter(
    ({ match, when }) => !match && when === rejected.when,
  );
  return {
    application: application.root,
    rejected,
    conditions,
    neededBy: [],
    lost: [],
    slices: [],
    deferred: false,
  };
}

function conditionsOn(
  { conditions }: ApplicationDescription,
  own: { label: string; location: string },
): ConditionsDescription[] {
  const [configuration] = own.label.split('#');
  return conditions.filter(({ label, location }) =>
    label === own.label ? location === own.location : label === configuration,
  );
}

function reasonsInSlice({ slice = {} }: EntryPointDescription, id: string): string[] {
  const reasons: string[] = [];
  const seen = new Set<string>();
  for (
    let current: string | undefined = id;
    current && Object.hasOwn(slice, current) && !seen.has(current);
  ) {
    seen.add(current);
    const reason: string = slice[current]!;
    reasons.push(reason.replace(/^it\b| it$/, (word) => word.replace('it', () => current!)));
    current = /^(.*) needs it$/s.exec(reason)?.[1];
  }
  return reasons;
}
