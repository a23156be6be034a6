import type { Build } from '../definitions/build.js';
import type { Target } from '../definitions/target.js';
import { remember } from '../memo.js';
import type { Condition, Phase } from './condition.js';
import { readConditions } from './read.js';

/** Whether the target's conditions of this phase all hold. One that cannot be decided is reported, and fails. */
export function holds(build: Build, target: Target, phase: Phase): boolean {
  if (build.toolkit.conditions.get(target)?.length === 0) return true;
  const decideAll = (): boolean =>
    conditionsOf(build, target).every((condition) => {
      if (condition.phase !== undefined && condition.phase !== phase) return true;
      const outcome = condition.decide(build);
      build.journal.record(target, condition, outcome);
      if (!outcome.match)
        build.journal.reject(target, { reason: outcome.reason ?? outcome.message, remedy: outcome.remedy });
      return outcome.match;
    });
  return build.attempt(target, decideAll) ?? false;
}

/** Whether a condition of the target can be decided only once beans are being registered. */
export function needsRegistry(build: Build, target: Target): boolean {
  return conditionsOf(build, target).some((condition) => condition.phase === 'register');
}

export function conditionsOf({ toolkit }: Build, target: Target): readonly Condition[] {
  return remember(toolkit.conditions, target, () => readConditions(target.annotations, target, toolkit));
}
