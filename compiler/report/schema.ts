import { toJsonSchema } from '../binding/json-schema.js';
import type { Definition } from '../definitions/definition.js';
import type { Toolkit } from '../definitions/toolkit.js';
import type { Variant } from '../analysis/variants.js';
import { Problems } from '../diagnostics/problems.js';
import { readBlueprint } from '../graph/blueprint.js';
import { rejectedBeans } from '../graph/near-misses.js';
import type { Analysis } from '../model.js';
import { ClassValue } from '../source/constant.js';
import { quietly } from '../source/quietly.js';

/** Covers beans that are off too, since the file that is being edited is what turns them on. */
export function schemaOf({ toolkit, entryPoints }: Analysis): object {
  // What is wrong with a bean that is off is no error of the application.
  const quiet = { ...toolkit, problems: new Problems() };
  const variants = [...new Set(entryPoints.flatMap((point) => point.variants))];
  const definitions = new Set(variants.flatMap((variant) => definitionsOf(quiet, variant)));
  const blueprints = [...definitions].flatMap(
    (definition) => quietly(() => readBlueprint(quiet, definition)) ?? [],
  );
  const injections = blueprints.flatMap((blueprint) => blueprint.injections);
  return toJsonSchema(
    toolkit.sources,
    blueprints.flatMap((blueprint) => blueprint.properties ?? []),
    injections.flatMap((injection) => (injection.kind === 'value' ? injection.request : [])),
  );
}

function definitionsOf(toolkit: Toolkit, { graph, collected }: Variant): Definition[] {
  const rejected = rejectedBeans(toolkit, collected.journal).map(({ definition }) => definition);
  const enabled = rejected
    .flatMap(({ annotations }) => annotations.all('EnableConfigurationProperties'))
    .flatMap(({ args }) => args.filter((value) => value instanceof ClassValue))
    .flatMap((value) => quietly(() => toolkit.factory.ofClass(value)) ?? []);
  return [...graph.beans.map((bean) => bean.definition), ...rejected, ...enabled];
}
