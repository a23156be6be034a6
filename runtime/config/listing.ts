/** Shows properties to people. Only an application that imports these functions has their code. */
import type { Environment } from '../api/properties.js';
import type { LayeredEnvironment } from './environment.js';
import { childKey, kebabCase, segmentsOf } from './keys.js';
import { allProperties, holdsSecret, inspect } from './secret-parts.js';
import { isSecret, MASK, maskCredentials } from './secrets.js';
import { findProperty, type Property, type PropertySources } from './sources.js';

export interface ListedProperty {
  /** Such as `application.yml` or `the environment`. */
  readonly source: string;
  /** As its source spells it. */
  readonly key: string;
  /** With its placeholders resolved and its secrets masked. */
  readonly value: string;
}

/** Every property of every source, the highest source first. Those that a higher one hides are listed too. */
export function listProperties(environment: Environment): ListedProperty[] {
  const sources = sourcesOf(environment);
  return sources.flatMap((source) =>
    allProperties(source).map((property) => ({
      source: source.name,
      key: property.key,
      value: show(sources, property),
    })),
  );
}

/** `text`, which was bound from `key`, with its secrets masked. It is one if the key's placeholders lead to one. */
export function maskProperty(environment: Environment, key: string, text: string): string {
  const sources = sourcesOf(environment);
  let path = '';
  // An item of a list may have come from one text, at the key of the whole list.
  for (const segment of segmentsOf(key)) {
    path = childKey(path, segment[0] === '[' ? segment : kebabCase(segment));
    const property = findProperty(sources, path, true);
    if (property && show(sources, property) === MASK) return MASK;
  }
  return isSecret(key) ? MASK : maskCredentials(text);
}

function sourcesOf(environment: Environment): PropertySources {
  return (environment as LayeredEnvironment).sources();
}

function show(sources: PropertySources, property: Property): string {
  const { text, trace } = inspect(sources, property);
  // That JSON is a source of its own, where each value is judged by its key.
  if (holdsSecret(sources, trace, text) || /^prewire.application.json$/i.test(property.key)) return MASK;
  // Each reading of a random value differs, so this one is not what the application got.
  return maskCredentials(trace.properties.some(({ origin }) => origin === 'random') ? property.value : text);
}
