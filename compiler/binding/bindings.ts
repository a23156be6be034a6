/** Requests, each with its shape and the key that it is bound from. */
import { bare, childKey, kebabCase, segmentsOf } from '../../runtime/config/keys.js';
import type { Problems } from '../diagnostics/problems.js';
import type { PropertiesRequest, ValueRequest } from '../emit/configuration-model.js';
import type { Sources } from '../source/sources.js';
import type { Shape } from './shape.js';
import { shapeOfProperties, shapeOfValue } from './shapes.js';

export interface ValueBinding {
  readonly request: ValueRequest;
  readonly shape: Shape;
  /** Set when the template is just `${key}` or `${key:default}`. */
  readonly key: string | undefined;
  readonly defaultText: string | undefined;
}

export interface PropertiesBinding {
  readonly request: PropertiesRequest;
  readonly shape: Shape;
  /** The prefix in kebab case. */
  readonly key: string;
}

/** Leaves out, and reports, those that cannot be bound. */
export function valueBindings(
  sources: Sources,
  requests: Iterable<ValueRequest>,
  problems: Problems,
): ValueBinding[] {
  return [...requests].flatMap((request) => {
    const shape = shapeOfValue(sources, request, problems);
    const [, key, defaultText] =
      /^\$\{([^:{}]+)(?::((?:[^{}]|\{[^{}]*\})*))?\}$/.exec(request.template) ?? [];
    return shape ? [{ request, shape, key, defaultText }] : [];
  });
}

export function propertiesBindings(
  sources: Sources,
  requests: Iterable<PropertiesRequest>,
  problems: Problems,
): PropertiesBinding[] {
  return [...requests].flatMap((request) => {
    const shape = shapeOfProperties(sources, request, problems);
    const key = segmentsOf(request.prefix.trim())
      .map((segment) => (bare(segment) === segment ? kebabCase(segment) : segment))
      .reduce(childKey, '');
    return shape ? [{ request, shape, key }] : [];
  });
}
