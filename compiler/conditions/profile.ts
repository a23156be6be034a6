import type { Applied } from '../annotations/annotations.js';
import { argumentsOf } from '../annotations/argument.js';
import { fail, warning } from '../diagnostics/diagnostic.js';
import { ORDER, quoted, type Condition } from './condition.js';

/** All the `@Profile`s of one place are alternatives, so they make one condition. */
export function onProfiles(uses: readonly Applied[]): Condition {
  const { site } = uses[0]!;
  const expressions = uses.flatMap(argumentsOf).map((argument) => argument.string());
  if (expressions.length === 0) fail('invalid-profile', site, '@Profile names no profile');
  const simple = expressions.find((expression) => /^[\w.+@-]+$/.test(expression) && expression !== 'default');
  const names = expressions.flatMap((expression) => expression.split(/[()&|!]/)).map((name) => name.trim());
  const impossible = names.find((name) => /[\s,${]/.test(name));
  return {
    order: ORDER.profile,
    phase: undefined,
    decide({ environment, profiles, problems }) {
      const match = environment.acceptsProfiles(expressions, site);
      if (impossible) {
        problems.report(
          warning('invalid-profile', site, `no profile can be named '${impossible}'`, {
            help: "for either of two write @Profile('a', 'b'), and for both @Profile('a & b'); placeholders are not filled in",
          }),
        );
      }
      const found =
        profiles.join() === 'default'
          ? 'no profile is active'
          : `the active profiles are ${quoted(profiles)}`;
      return {
        match,
        message: `@Profile (${expressions.join(', ')}) ${match ? 'matched' : 'did not match'}: ${found}`,
        reason: `it needs the profile ${expressions.map((expression) => `'${expression}'`).join(' or ')}, and ${found}`,
        remedy: simple && `build with --profile ${simple}`,
      };
    },
  };
}
