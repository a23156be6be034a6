import type { Code } from '../code.js';
import type { ConfigurationCode } from '../configuration-model.js';
import { printBinding } from './binding.js';
import type { CheckedConfiguration } from './check.js';
import { printEnvironment } from './environment.js';
import { printGuard } from './guard.js';

export function printConfiguration(checked: CheckedConfiguration, code: Code): ConfigurationCode {
  if (!needsEnvironment(checked)) {
    const nothing = { create: [], guard: [], bind: [] };
    return {
      environment: undefined,
      ...nothing,
      values: new Map(),
      renewed: () => 'undefined',
      properties: new Map(),
    };
  }
  const created = printEnvironment(checked, code);
  return {
    environment: created.environment,
    create: created.statements,
    ...printGuard(checked, code, created),
    ...printBinding(checked, code, created.environment),
  };
}

function needsEnvironment({ needs, states }: CheckedConfiguration): boolean {
  const { values, properties, switches, usesEnvironment, externalConfig } = needs;
  if (usesEnvironment || externalConfig || values.size + properties.size + switches.length > 0) return true;
  return states.some(({ frozen, usesProfiles }) => frozen.length > 0 || usesProfiles);
}
