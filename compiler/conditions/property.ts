import { argumentOf } from '../annotations/argument.js';
import { ORDER, plural, quoted, type ConditionReader } from './condition.js';

export const onProperty: ConditionReader = (applied) => {
  const options = argumentOf(applied).options(['prefix', 'name', 'havingValue', 'matchIfMissing'], 'name');
  const prefix = (options.prefix.given?.string() ?? '').trim().replace(/([^.])$/, '$1.');
  const names = options.name.strings();
  if (names.length === 0 || names.includes('')) options.name.reject('the name of a property, or several');
  if (names.some((name) => /=|\$\{/.test(name))) {
    const help = "write the bare key, and a value as { name: 'key', havingValue: 'value' }";
    options.name.reject('the name of a property, without = or ${', help);
  }
  const test = {
    havingValue: options.havingValue.given?.string() || undefined,
    matchIfMissing: options.matchIfMissing.given?.boolean() ?? false,
  };
  const keys = names.map((name) => prefix + name);
  const subject = names.length === 1 ? keys[0] : `${prefix}[${names.join(',')}]`;

  return {
    order: ORDER.property,
    phase: undefined,
    decide({ environment }) {
      const wanted = test.havingValue && environment.show(keys[0]!, test.havingValue);
      const heading = `@ConditionalOnProperty (${subject}${wanted ? `=${wanted}` : ''})`;
      const results = keys.map((key) => ({ key, ...environment.test(key, test, applied.site) }));
      const failures = results.filter((result) => !result.match);
      if (failures.length === 0) return { match: true, message: `${heading} matched` };

      const missing = failures.filter((failure) => failure.value === undefined);
      const shown = (missing.length > 0 ? missing : failures).map((failure) => failure.key);
      const finding = missing.length > 0 ? 'did not find' : 'found different value in';
      const reasons = failures.map(({ key, value }) =>
        value === undefined
          ? `property '${key}' is not set`
          : `property '${key}' is '${environment.show(key, value)}'`,
      );
      return {
        match: false,
        message: `${heading} ${finding} ${plural(shown, 'property', 'properties')} ${quoted(shown)}`,
        reason: reasons.join(' and '),
        remedy: `set ${failures.map(({ key }) => `${key}=${wanted ?? 'true'}`).join(' and ')}`,
      };
    },
  };
};
