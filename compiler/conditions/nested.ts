import type { Build } from '../definitions/build.js';
import { ORDER, type Condition, type Outcome } from './condition.js';

/** `@AnyOf`, `@AllOf` and `@NoneOf`. Each member is conditions that must all hold, and every member is asked. */
export function nested(name: string, members: readonly (readonly Condition[])[]): Condition {
  const phases = new Set(members.flat().map((condition) => condition.phase));
  const isLate = phases.has('register');
  return {
    order: isLate ? ORDER.bean : ORDER.expression,
    phase: isLate ? 'register' : phases.has('parse') ? 'parse' : undefined,
    asksAboutBeans: members.flat().some((condition) => condition.asksAboutBeans),
    decide(build) {
      const outcomes = members.map((member) => decideMember(build, member));
      const matched = outcomes.filter((outcome) => outcome.match).length;
      const missed = outcomes.length - matched;
      const match = name === 'AnyOf' ? matched > 0 : name === 'AllOf' ? missed === 0 : matched === 0;
      const messages = outcomes.map((outcome) => outcome.message);
      return { match, message: [`@${name} ${matched} matched ${missed} did not`, ...messages].join('; ') };
    },
  };
}

function decideMember(build: Build, conditions: readonly Condition[]): Outcome {
  const messages: string[] = [];
  const match = conditions.every((condition) => {
    const outcome = condition.decide(build);
    messages.push(outcome.message);
    return outcome.match;
  });
  return { match, message: messages.join('; ') };
}
