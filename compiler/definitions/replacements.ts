/** `replace<T>()` in a test: one given object stands in for every bean of type `T`. */
import { Annotations } from '../annotations/annotations.js';
import type { Replacement } from './application.js';
import type { Build } from './build.js';
import type { Definition } from './definition.js';
import { LOWEST_PRECEDENCE } from './factory.js';
import { decapitalize } from './names.js';
import type { Entry } from './registry.js';

/** Runs last, so conditions decide as they do in the real application. */
export function applyReplacements(build: Build): void {
  const { registry, application } = build;
  application.test?.replacements.forEach((replacement, index) => {
    const replaced = registry.ofType(replacement.type);
    const definition = define(build, replacement, index, replaced);
    const rejection = { reason: `the test replaces ${replacement.type.text}` };
    const [first, ...others] = replaced;
    for (const entry of others) build.unregister(entry, rejection);
    if (first) build.substitute(first, definition, rejection);
    else build.add(definition, { how: 'registered', by: application.roots[0]!.declaration });
  });
}

/** It answers to every name and qualifier of the beans that it replaces. */
function define(
  build: Build,
  { type, location }: Replacement,
  index: number,
  replaced: readonly Entry[],
): Definition {
  const names = replaced.flatMap(({ name, definition }) => [name, ...definition.aliases]);
  const [name = decapitalize(type.text), ...aliases] = names;
  return {
    name,
    aliases,
    type,
    location,
    qualifiedName: undefined,
    packaged: false,
    label: `replace<${type.text}>`,
    origin: { kind: 'replacement', index },
    types: build.toolkit.sources.supertypes(type),
    product: undefined,
    annotations: Annotations.none,
    primary: replaced.some(({ definition }) => definition.primary),
    fallback: false,
    order: replaced[0]?.definition.order ?? LOWEST_PRECEDENCE,
    qualifiers: replaced.flatMap(({ definition }) => definition.qualifiers),
    scope: 'singleton',
    lazy: false,
    eager: false,
    dependsOn: [],
  };
}
