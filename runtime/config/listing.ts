/** Shows properties to people. Only an application that imports these functions has their code. */
import type { Environment } from '../api/properties.js';
import type { LayeredEnvironment } from './environment.js';
import { childKey, kebabCase, segmentsOf } from './keys.js';
import { createTrace, isPlaceholderFailure, resolveProperty } from './placeholders.js';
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
  const all = sources.flatMap((source) =>
    [...new Set(source.under('').map(({ key }) => key))].map((key) => {
      const property = source.find(key, false)!;
      return { source: source.name, property, ...inspect(sources, key, property) };
    }),
  );
  // With `db.password: ${DB}`, the variable DB is a secret too, whatever its name suggests.
  const hidden = new Set(all.flatMap(({ secretParts }) => secretParts.map(identify)));
  return all.map(({ source, property, shown }) => ({
    source,
    key: property.key,
    value: hidden.has(identify(property)) ? MASK : shown,
  }));
}

/** `text`, which was bound from `key`, with its secrets masked. It is one if the key's placeholders lead to one. */
export function maskProperty(environment: Environment, key: string, text: string): string {
  const sources = sourcesOf(environment);
  let path = '';
  // An item of a list may have come from one text, at the key of the whole list.
  for (const segment of segmentsOf(key)) {
    path = childKey(path, segment[0] === '[' ? segment : kebabCase(segment));
    const property = findProperty(sources, path, true);
    if (property && inspect(sources, path, property).shown === MASK) return MASK;
  }
  return isSecret(key) ? MASK : maskCredentials(text);
}

function sourcesOf(environment: Environment): PropertySources {
  return (environment as LayeredEnvironment).sources();
}

function identify({ origin, key }: Property): string {
  return `${origin}\n${key}`;
}

/** What may be shown of a property, and the other properties that supplied what may not. */
function inspect(
  sources: PropertySources,
  key: string,
  property: Property,
): { shown: string; secretParts: Property[] } {
  const trace = createTrace();
  let text: string;
  try {
    text = resolveProperty(sources, key, property, trace);
  } catch (thrown) {
    if (!isPlaceholderFailure(thrown)) throw thrown;
    text = property.value;
  }
  // Each reading of a random value differs, so this one is not what the application got.
  if (trace.properties.some(({ origin }) => origin === 'random')) text = property.value;
  // That JSON is a source of its own, where each value is judged by its key.
  const secret = isSecret(key) || /^prewire.application.json$/i.test(key);
  const masked = secret ? MASK : maskCredentials(text);
  const parts = masked === text ? [] : trace.properties.slice(1);
  return {
    shown: trace.secret ? MASK : masked,
    secretParts: parts.filter(({ value }) => !masked.includes(value)),
  };
}
