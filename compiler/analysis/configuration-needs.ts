/** Gathers what a plan asks of the configuration. */
import fs from 'node:fs';
import path from 'node:path';
import type { Toolkit } from '../definitions/toolkit.js';
import { startOf, type Location } from '../diagnostics/diagnostic.js';
import type { ConfigurationNeeds, PropertiesRequest, ValueRequest } from '../emit/configuration-model.js';
import { hasEarlyListeners, type WiringRequest } from '../emit/wiring/print.js';
import { primitiveType } from '../graph/injection.js';
import type { Injection } from '../graph/need.js';
import type { Branches } from '../plan/branches.js';
import type { Variant } from './variants.js';

type Asker = Pick<WiringRequest, 'plan' | 'lookups' | 'mayHaveListeners' | 'banner' | 'stopLimit'>;

export function configurationNeeds(asker: Asker, variants: readonly Variant[]): ConfigurationNeeds {
  const { plan, lookups, banner, stopLimit } = asker;
  const values = new Map<ValueRequest, Branches>();
  const properties = new Map<PropertiesRequest, Branches>();
  let usesEnvironment =
    hasEarlyListeners(asker) || plan.hooks.some((hook) => hook.roles.includes('EnvironmentPostProcessor'));
  const note = (injection: Injection, branches: Branches): void => {
    if (injection.kind === 'value')
      values.set(injection.request, (values.get(injection.request) ?? 0n) | branches);
    if (injection.kind === 'supplied' && injection.name === 'Environment') usesEnvironment = true;
  };

  for (const { blueprint, branches } of plan.nodes) {
    for (const injection of blueprint.injections) note(injection, branches);
    const request = blueprint.properties;
    if (request) properties.set(request, (properties.get(request) ?? 0n) | branches);
  }
  const deferred = new Set(properties.keys());
  for (const node of plan.nodes)
    if (node.blueprint.properties && !plan.chunks.homes.has(node)) deferred.delete(node.blueprint.properties);
  for (const injection of lookups.values()) note(injection, plan.all);
  if (typeof banner === 'object') values.set(banner, plan.all);
  if (plan.lifecycles.size > 0) values.set(stopLimit, plan.all);

  const { switches, externalConfig, location } = plan.application;
  const environments = variants.map((variant) => variant.collected.environment);
  return { switches, environments, values, properties, deferred, usesEnvironment, externalConfig, location };
}

/** The text of `banner.txt`, as a template if it has placeholders. */
export function readBanner({ sources, consulted }: Toolkit): WiringRequest['banner'] {
  const file = path.join(sources.root, 'banner.txt');
  consulted.add(file);
  const text = fs.existsSync(file) ? sources.textOf(file)?.replace(/\r\n?/g, '\n').trimEnd() : undefined;
  if (!text?.includes('${')) return text || undefined;
  return {
    template: text,
    type: primitiveType('string'),
    optional: false,
    name: 'banner',
    location: startOf(file),
  };
}

export function stopLimitRequest(location: Location): ValueRequest {
  const declaration = { kind: 'alias', id: 'prewire#Duration', name: 'Duration' } as const;
  return {
    template: '${prewire.lifecycle.timeout-per-shutdown-phase:30s}',
    type: { kind: 'named', declaration, args: [], key: declaration.id, text: declaration.name },
    optional: false,
    name: 'stopLimit',
    location,
  };
}
