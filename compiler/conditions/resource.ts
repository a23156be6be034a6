import fs from 'node:fs';
import path from 'node:path';
import { argumentsOf, declaringFile } from '../annotations/argument.js';
import { fail } from '../diagnostics/diagnostic.js';
import { ORDER, plural, quoted, type ConditionReader } from './condition.js';

export const onResource: ConditionReader = (applied) => {
  const paths = argumentsOf(applied).map((argument) => argument.string());
  if (paths.length === 0) fail('invalid-condition', applied.site, '@ConditionalOnResource names no file');
  return {
    order: ORDER.resource,
    phase: undefined,
    decide({ environment, toolkit }) {
      const missing = paths.filter((written) => {
        const resolved = written.includes('${') ? environment.resolve(written, applied.site) : written;
        const file = path.resolve(declaringFile(applied, written), '..', resolved);
        toolkit.consulted.add(file);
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
