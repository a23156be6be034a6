import type { Build } from '../definitions/build.js';
import { warning } from '../diagnostics/diagnostic.js';
import { conditionsOf } from './decide.js';

/** Asks each of the project's bean conditions once more, now that every bean is registered. */
export function warnOfOrderDependence(build: Build): void {
  for (const [target, outcomes] of build.journal.outcomes) {
    if (!conditionsOf(build, target).some((condition) => condition.asksAboutBeans)) continue;
    // The user can do nothing about a starter's.
    if (build.toolkit.sources.module(target.location.file).kind !== 'source') continue;
    for (const condition of conditionsOf(build, target)) {
      const first = outcomes.get(condition);
      if (!first || !condition.asksAboutBeans) continue;
      const last = build.problems.attempt(() => condition.decide(build));
      if (!last || last.match === first.match) continue;
      const message = `the condition on ${target.label} ${first.match ? 'holds' : 'fails'} only because of the order of registration`;
      build.problems.report(
        warning('order-dependent-condition', target.location, message, {
          notes: [`in its turn: ${first.message}`, `asked last: ${last.message}`],
          help: build.journal.autoConfigurations.has(target.declaration)
            ? "name the other auto-configuration in this one's `after` option"
            : 'use @Fallback for a default, or move the bean to an auto-configuration, which registers last',
        }),
      );
    }
  }
}
