/** The text of `aot-build explain`. */
import type { BeanDescription, DependencyDescription, RejectedDescription } from './description.js';
import type { Explanation, Use } from './explain.js';
import { traitsOf } from './report.js';
import { printable, suffix } from './text.js';

/** How many steps of the way into a slice are shown. */
const SHOWN_STEPS = 12;

const ROLE_NOTES: Partial<Record<DependencyDescription['role'], string>> = {
  'depends-on': 'by @DependsOn',
  owner: 'as its maker',
  'self-call': 'by calling its method',
  interceptor: 'as an interceptor',
  processor: 'as a post-processor',
};

export function renderExplanation(explanation: Explanation): string {
  const { bean, rejected } = explanation;
  const [heading, ...lines] = bean ? aboutBean(explanation, bean) : aboutRejected(explanation, rejected!);
  return [heading!, ...lines.map((line) => `  ${line}`)].map(printable).join('\n');
}

function aboutBean(explanation: Explanation, bean: BeanDescription): string[] {
  const { application, conditions, neededBy, lost, slices, deferred } = explanation;
  return [
    `${bean.name} is in ${application}${suffix(bean.when)}`,
    `${bean.label} (${bean.location}), ${bean.origin}`,
    `type ${bean.type}, ${traitsOf(bean).join(', ')}${bean.aliases.length > 0 ? `, also named ${bean.aliases.join(', ')}` : ''}`,
    ...conditions.flatMap(({ outcomes, when }) =>
      outcomes.map(({ message }) => `because ${message}${suffix(when)}`),
    ),
    ...bean.dependencies.map((dependency) => `needs ${dependency.bean}${details(dependency)}`),
    ...(neededBy.length > 0 ? neededBy.flatMap(aboutUse) : ['no other bean needs it']),
    ...lost.map(
      (use) => `passed over by ${use.by} (${use.location}) for ${use.bean}: ${use.rule}${suffix(use.when)}`,
    ),
    ...(deferred ? ['its code is loaded by the first call of a Lazy<T>'] : []),
    ...slices.map(({ handler, location, reasons }) => {
      const shown =
        reasons.length > SHOWN_STEPS ? [...reasons.slice(0, SHOWN_STEPS), '...', reasons.at(-1)] : reasons;
      const subject = `the slice of ${handler} (${location})`;
      return reasons.length > 0
        ? `in ${subject}: ${shown.join('; ')}`
        : `not in ${subject}: nothing there needs it`;
    }),
  ];
}

function aboutUse(use: Use): string[] {
  const line = `needed by ${use.by} (${use.location})${details(use)}`;
  return use.beat ? [line, `  where it beat ${use.beat.join(', ')}: ${use.rule}`] : [line];
}

function details({ role, access, when }: DependencyDescription): string {
  const note =
    access === 'direct' ? ROLE_NOTES[role] : `through a ${access === 'lazy' ? 'Lazy' : 'Provider'}`;
  return `${note ? `, ${note}` : ''}${suffix(when)}`;
}

function aboutRejected({ application, conditions }: Explanation, rejected: RejectedDescription): string[] {
  const { label, location, reason, remedy, when } = rejected;
  return [
    `${label} is not in ${application}${suffix(when)}`,
    `${label} (${location}) is off: ${reason}`,
    ...conditions.flatMap(({ outcomes }) =>
      outcomes.map(({ match, message }) => `${match ? 'matched' : 'did not match'}: ${message}`),
    ),
    ...(remedy ? [`help: ${remedy}`] : []),
  ];
}
