import { argumentsOf } from '../annotations/argument.js';
import type { Build } from '../definitions/build.js';
import { fail } from '../diagnostics/diagnostic.js';
import { ORDER, plural, quoted, type ConditionReader } from './condition.js';
import { InvalidSpecifier } from './installed.js';

/** `@ConditionalOnModule` and `@ConditionalOnMissingModule`. */
export const onModule: ConditionReader = (applied) => {
  const { name } = applied.annotation;
  const isRequired = name === 'ConditionalOnModule';
  const specifiers = argumentsOf(applied).map((argument) => argument.string());
  if (specifiers.length === 0) fail('invalid-condition', applied.site, `@${name} names no module`);

  const search = (build: Build, specifier: string): ReturnType<Build['findModule']> => {
    try {
      return build.findModule(specifier, applied.site.file);
    } catch (thrown) {
      if (thrown instanceof InvalidSpecifier) fail('invalid-condition', applied.site, thrown.message);
      throw thrown;
    }
  };

  return {
    order: ORDER.module,
    phase: undefined,
    decide(build) {
      const results = specifiers.map((specifier) => ({ specifier, ...search(build, specifier) }));
      const failures = results.filter((result) => result.found !== isRequired);
      const match = failures.length === 0;
      const shown = (match ? results : failures).map((result) => result.specifier);
      const details = failures.flatMap((failure) => (failure.reason ? ` (${failure.reason})` : [])).join('');
      const verb = match === isRequired ? 'found' : 'did not find';
      const finding = `${verb} ${isRequired ? 'required' : 'unwanted'} ${plural(shown, 'module')} ${quoted(shown)}`;
      return {
        match,
        message: `@${name} ${finding}${details}`,
        reason: `${quoted(shown)} ${plural(shown, 'is', 'are')} ${isRequired ? 'not ' : ''}installed${details}`,
        remedy: isRequired
          ? `install ${shown.map((specifier) => specifier.split('#')[0]).join(' and ')}`
          : undefined,
      };
    },
  };
};
