import type { ConfigurableEnvironment } from '../api/hooks.js';
import type { Environment } from '../api/properties.js';
import type { RunOptions } from '../api/start.js';
import { startFailure } from '../failure.js';
import { argumentSource, jsonSource, randomSource } from './outside.js';
import { createTrace, readValue, resolveText } from './placeholders.js';
import { activeProfilesOf } from './profiles.js';
import { findProperty, tableSource, variableSource } from './sources.js';
import type { PropertySource, PropertySources } from './sources.js';

/** In order of precedence, as is each list. */
export interface Layers {
  readonly outside: PropertySource[];
  external: PropertySources;
  baked: PropertySources;
  readonly last: PropertySource[];
}

export interface LayeredEnvironment extends Environment {
  /** A function, so that logging the environment prints no values. */
  layers(): Layers;
  sources(): PropertySources;
}

interface Host {
  readonly process?: { readonly argv?: string[]; readonly env?: Record<string, unknown> };
}

export function createEnvironment(
  options: RunOptions | undefined,
  baked: PropertySources = [],
): LayeredEnvironment {
  const { process } = globalThis as Host;
  const args = options?.args ?? process?.argv?.slice(2) ?? [];
  // Most starts have only variables, and do not compile the code of the other sources.
  const outside = [variableSource(options?.env ?? process?.env ?? {}), randomSource];
  if (args.join().includes('--')) outside.unshift(argumentSource(args));
  if (options?.properties)
    outside.unshift(tableSource('the properties option', Object.entries(options.properties)));
  const json = findProperty(outside, 'prewire.application.json', true);
  if (json?.value.trim()) outside.splice(-2, 0, jsonSource(json));

  const layers: Layers = { outside, external: [], baked, last: [] };
  const sources = (): PropertySources => outside.concat(layers.external, layers.baked, layers.last);
  return {
    get activeProfiles() {
      return activeProfilesOf(sources());
    },
    get: (key) => readValue(sources(), key, { ...createTrace(), keepsStack: true }),
    resolve: (template) => resolveText(sources(), template, { ...createTrace(), keepsStack: true }),
    layers: () => layers,
    sources,
  };
}

/** For a bundle without the reader of files, which must not start as if it had read them. */
export function refuseExternalConfig(environment: LayeredEnvironment): void {
  for (const name of ['location', 'additional-location', 'import']) {
    const key = `prewire.config.${name}`;
    // The imports of baked files were followed by the build.
    const found = findProperty(
      name === 'import' ? environment.layers().outside : environment.sources(),
      key,
      true,
    );
    if (!found?.value) continue;
    throw startFailure(
      'invalid-config',
      `${key} is set by ${found.origin}, but this build reads no files. ` +
        'Rebuild with @Application({ externalConfig: true }).',
    );
  }
}

/** The view that environment post-processors get. */
export function configurable(environment: LayeredEnvironment): ConfigurableEnvironment {
  const { outside, last } = environment.layers();
  const additions: Omit<ConfigurableEnvironment, keyof Environment> = {
    addFirst: (name, properties) => void outside.unshift(tableSource(name, Object.entries(properties))),
    addLast: (name, properties) => void last.push(tableSource(name, Object.entries(properties))),
  };
  return Object.assign(Object.create(environment) as Environment, additions);
}
