import type { Applied } from '../annotations/annotations.js';
import { argumentsOf } from '../annotations/argument.js';
import { AnnotatedView } from '../definitions/extension-api/annotated.js';
import { ContextView } from '../definitions/extension-api/context.js';
import type { Target } from '../definitions/target.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { fail, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { ClassDeclaration } from '../source/model.js';
import { isOwnBean } from './bean.js';
import { ORDER, type Condition, type Outcome, type Phase } from './condition.js';

/** The classes that a `@Conditional` names. None is loaded before the cheaper conditions have held. */
export function customConditions(applied: Applied, target: Target, toolkit: Toolkit): Condition[] {
  const classes = argumentsOf(applied);
  if (classes.length === 0) fail('invalid-condition', applied.site, '@Conditional names no condition');
  return classes.map((argument) => {
    const { declaration } = argument.class();
    let known: { phase: Phase | undefined } | undefined;
    return {
      order: toolkit.annotations.orderOf(declaration) ?? ORDER.custom,
      get phase() {
        if (known) return known.phase;
        known = { phase: readPhase(toolkit, declaration, applied) };
        const isOurs = toolkit.sources.module(target.location.file).kind === 'source';
        if (known.phase === 'parse' && target.method && isOurs)
          toolkit.problems.report(neverAsked(declaration, applied));
        return known.phase;
      },
      decide(build) {
        build.journal.extensions.add(declaration);
        const context = new ContextView(build, declaration, (entry) => !isOwnBean(build, entry, target));
        const args = [context, AnnotatedView.ofTarget(toolkit, target)];
        const outcome = toOutcome(
          declaration,
          toolkit.extensions.call(declaration, 'matches', args, applied.site),
        );
        return { ...outcome, message: toolkit.extensions.secrets.mask(outcome.message) };
      },
    };
  });
}

function neverAsked({ name }: ClassDeclaration, { site }: Applied): Diagnostic {
  return warning(
    'idle-decorator',
    site,
    `${name} is never asked about a @Bean method, since its phase is 'parse'`,
    {
      help: `move the condition to the class, or take the phase off ${name}`,
    },
  );
}

function readPhase(
  { extensions }: Toolkit,
  condition: ClassDeclaration,
  { site }: Applied,
): Phase | undefined {
  const phase = extensions.read(condition, 'phase', site);
  if (phase === undefined || phase === 'parse' || phase === 'register') return phase;
  return fail(
    'extension-failed',
    condition.location,
    `${condition.name}.phase must be 'parse' or 'register'`,
  );
}

function toOutcome({ name, location }: ClassDeclaration, answer: unknown): Outcome {
  const { match, message } = (
    typeof answer === 'object' ? (answer ?? {}) : { match: answer }
  ) as Partial<Outcome>;
  if (typeof match !== 'boolean') {
    fail('extension-failed', location, `${name}.matches() must return a boolean, or { match, message }`);
  }
  return { match, message: `@Conditional (${name}) ${message ?? (match ? 'matched' : 'did not match')}` };
}
