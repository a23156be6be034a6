/**
 * Follows placeholders to tell what is secret. With `db.password: ${AUTH}`, the variable AUTH is a secret
 * whatever its name suggests, and so is every other value that holds it. Only messages need this.
 */
import { createTrace, resolveProperty, type Provenance, type Trace } from './placeholders.js';
import { isSecret, maskCredentials } from './secrets.js';
import type { Property, PropertySources } from './sources.js';

const partsBySources = new WeakMap<PropertySources, ReadonlySet<string>>();

/**
 * Whether a text that came from these places may not be shown. With `text`, a secret among its credentials
 * does not count, since those are masked anyway.
 */
export function holdsSecret(
  sources: PropertySources,
  { reached, properties }: Provenance,
  text = '',
): boolean {
  if (reached.some(isSecret)) return true;
  if (properties.length === 0) return false;
  const parts = partsBySources.get(sources) ?? secretParts(sources);
  partsBySources.set(sources, parts);
  const isMasked = ({ value }: Property): boolean =>
    text.includes(value) && !maskCredentials(text).includes(value);
  return properties.some((own) => (parts.has(identify(own)) || parts.has(own.value)) && !isMasked(own));
}

/** A property's text, resolved if it can be, and what it was made from. */
export function inspect(sources: PropertySources, property: Property): { text: string; trace: Trace } {
  const trace = createTrace();
  try {
    return { text: resolveProperty(sources, property.key, property, trace), trace };
  } catch {
    return { text: property.value, trace };
  }
}

export function allProperties(source: PropertySources[number]): Property[] {
  return [...new Set(source.under('').map(({ key }) => key))].map((key) => source.find(key, false)!);
}

/** The properties that secrets are made from, and the secrets' own templates, since those may hold a default. */
function secretParts(sources: PropertySources): Set<string> {
  const composed = sources.flatMap(allProperties).filter(({ value }) => value.includes('${'));
  return new Set(composed.flatMap((property) => partsOf(sources, property)));
}

function partsOf(sources: PropertySources, property: Property): string[] {
  const isWhole = isSecret(property.key);
  // Without either sign there are no credentials to mask, and resolving is not cheap.
  if (!isWhole && !/[@=]/.test(property.value)) return [];
  const { text, trace } = inspect(sources, property);
  const shown = isWhole ? '' : maskCredentials(text);
  if (shown === text) return [];
  // Each reading of a random value differs.
  const parts = trace.properties
    .slice(1)
    .filter(({ origin, value }) => origin !== 'random' && !shown.includes(value));
  return [...parts.map(identify), ...(isWhole && property.value.includes(':') ? [property.value] : [])];
}

function identify({ origin, key }: Property): string {
  return `${origin}\n${key}`;
}
