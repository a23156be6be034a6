/** Binds the baked properties as the start will, and reports what no deployment should have to find. */
import { bindStructuredValue, bindValue, createBinder } from '../../runtime/config/binder.js';
import type { Binder, Problem, Structure } from '../../runtime/config/binder.js';
import { bindProperties } from '../../runtime/config/objects.js';
import { isSecret } from '../../runtime/config/secrets.js';
import type { PropertySources } from '../../runtime/config/sources.js';
import { positionOf } from '../../runtime/config/switches.js';
import { unknownProperties, type KeyPattern } from '../../runtime/config/unknown-keys.js';
import { error, warning, type Diagnostic, type Location } from '../diagnostics/diagnostic.js';
import type { ConfigurationNeeds } from '../emit/configuration-model.js';
import type { BakedDocument, BakedProperty } from '../environment/model.js';
import type { PropertiesBinding, ValueBinding } from './bindings.js';
import { instantiate } from './instantiate.js';
import { nearestKey, patternsOf } from './known-keys.js';
import { OWN_KEYS } from './own-keys.js';

export type Check = (sources: PropertySources) => Diagnostic[];

export function valueCheck({ request, shape, key }: ValueBinding): Check {
  const { template, optional, location } = request;
  const binding = instantiate(shape);
  return checkWith(location, (binder) =>
    key && shape.kind !== 'scalar'
      ? bindStructuredValue(binder, key, template, binding, optional)
      : bindValue(binder, template, binding, optional),
  );
}

export function propertiesCheck({ request, shape, key }: PropertiesBinding): Check {
  const binding = instantiate(shape) as Structure;
  return checkWith(request.location, (binder) => bindProperties(binder, key, binding, {}));
}

/** What is missing or unresolved is no error yet, since the start may supply it. */
function checkWith(requestedAt: Location, bind: (binder: Binder) => unknown): Check {
  return (sources) => {
    const binder = createBinder(sources);
    bind(binder);
    return binder.problems
      .filter(({ kind }) => kind !== 'missing' && kind !== 'unresolved')
      .map((problem) => toDiagnostic(problem, requestedAt));
  };
}

function toDiagnostic({ kind, key, reason, property, secret }: Problem, requestedAt: Location): Diagnostic {
  const location = (property as BakedProperty | undefined)?.location;
  const code = kind === 'limit' ? 'limit-exceeded' : 'invalid-config';
  // An excerpt hides only the values of keys that look secret. A bare placeholder gives nothing away.
  if (location && secret && !isSecret(property!.key) && !/^\$\{[^:]*$/.test(property!.value)) {
    return error(code, requestedAt, `${key}: ${reason}`, { notes: [{ text: 'set at {at}', location }] });
  }
  if (location) {
    return error(code, location, `${key}: ${reason}`, {
      notes: [{ text: 'bound at {at}', location: requestedAt }],
    });
  }
  const notes = property ? [`the value comes from ${property.origin}`] : [];
  return error(code, requestedAt, `${key}: ${reason}`, { notes });
}

export function unknownKeysIn(
  document: BakedDocument,
  { request, key: prefix }: PropertiesBinding,
  known: readonly KeyPattern[],
): Diagnostic[] {
  const report = request.ignoreUnknown === false ? error : warning;
  return unknownProperties(document.source, prefix, known).map((property) => {
    const { key, origin, location } = property as BakedProperty;
    const nearest = nearestKey(key, known);
    return report(
      'unknown-property',
      location ?? request.location,
      `nothing binds ${key}${location ? '' : ` (from ${origin})`}`,
      {
        help: nearest
          ? `did you mean ${nearest}?`
          : `remove it, or add a field for it to ${request.type.text}`,
      },
    );
  });
}

/** Only a warning, since a start may set the key itself. */
export function unlistedValuesIn(
  { source }: BakedDocument,
  { switches, location }: ConfigurationNeeds,
): Diagnostic[] {
  return switches.flatMap(({ key, values }) => {
    const property = source.find(key, true) as BakedProperty | undefined;
    if (!property || property.value.includes('${') || positionOf([key, values], property.value) >= 0)
      return [];
    return warning(
      'invalid-switch',
      property.location ?? location,
      `${property.origin} gives ${key} a value that its switch does not list`,
      {
        help: 'list the value in switches, or correct it; a start that keeps it will fail',
      },
    );
  });
}

const OWN_PATTERNS = OWN_KEYS.flatMap(({ key, shape }) => patternsOf(key, shape));

/** One of prewire's own keys, mistyped or under Spring's name. Ignored, it would leave a profile's document always on. */
export function misnamedKeysIn(document: BakedDocument, known: readonly KeyPattern[]): Diagnostic[] {
  const patterns = [...OWN_PATTERNS, ...known];
  const unknown = ['prewire', 'spring'].flatMap((prefix) =>
    unknownProperties(document.source, prefix, patterns),
  );
  return (unknown as BakedProperty[]).flatMap(({ key, location }) => {
    const nearest = nearestKey(key.replace(/^spring/, 'prewire'), OWN_PATTERNS);
    if (!nearest || !location) return [];
    return warning('unknown-property', location, `nothing binds ${key}`, {
      help: `did you mean ${nearest}?`,
    });
  });
}
