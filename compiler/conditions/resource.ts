import fs from 'node:fs';
import { argumentsOf } from '../annotations/argument.js';
import { fail } from '../diagnostics/diagnostic.js';
import { ORDER, plural, quoted, type ConditionReader } from './condition.js';

export const onResource: ConditionReader = (applied) => {
  const paths = argumentsOf(applied).map((argument) => argument.string());
  if (paths.length === 0) fail('invalid-condition', applied.site, '@ConditionalOnResource names no file');
  return {
    order: ORDER.resource,
    phase: undefined,
    decide(build) {
      const missing = paths.filter((written) => {
        const file = build.resolvePath(applied, written);
        build.toolkit.consulted.add(file);
        return !fs.existsSync(file);
      });
      const finding =
        missing.length === 0
          ? `found ${plural(paths, 'location')} ${paths.join(', ')}`
          : `did not find ${plural(missing, 'resource')} ${quoted(missing)}`;
      return { match: missing.length === 0, message: `@ConditionalOnResource ${finding}` };
    },
  };
};
