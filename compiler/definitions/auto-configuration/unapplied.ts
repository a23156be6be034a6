/** An annotation that only an auto-configuration gives a meaning must not be silent without it. */
import { outermost, type Applied } from '../../annotations/annotations.js';
import { warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { append } from '../../memo.js';
import type { Build } from '../build.js';
import { classOf, type Definition } from '../definition.js';

export function warnOfUnappliedStarters(build: Build): void {
  const { application, problems } = build;
  // A test often takes a few beans without their starters, and the application's own build still warns.
  if (application.test) return;
  const uses = new Map<string, Applied[]>();
  for (const { definition } of build.registry.entries()) {
    for (const applied of dependentAnnotations(build, definition))
      append(uses, applied.annotation.options.autoConfiguration!, applied);
  }
  if (uses.size === 0) return;
  const applied = appliedNames(build);
  for (const [name, all] of uses) if (!applied.has(name)) problems.report(unapplied(name, all));
}

function dependentAnnotations({ toolkit }: Build, definition: Definition): readonly Applied[] {
  const type = classOf(definition.product ?? definition);
  const ofClass = type ? toolkit.layers.dependentAnnotationsOf(type.declaration) : [];
  if (definition.origin.kind === 'class') return ofClass;
  const own = definition.annotations.everything;
  return [...own.filter(({ annotation }) => annotation.options.autoConfiguration), ...ofClass];
}

function appliedNames({ registry, toolkit }: Build): Set<string> {
  return new Set(
    registry.entries().flatMap(({ definition: { origin, annotations } }) => {
      if (origin.kind !== 'class' || !annotations.has('AutoConfiguration')) return [];
      return toolkit.sources.qualifiedName(origin.type.declaration);
    }),
  );
}

/** One warning for all uses, since they have one cause. */
function unapplied(name: string, uses: readonly Applied[]): Diagnostic {
  const [first, ...others] = new Set(uses.map(outermost));
  const message = `@${first!.annotation.name}() does nothing, since ${name} is not applied`;
  const more = others.length === 1 ? 'one more annotation' : `${others.length} more annotations`;
  return warning('starter-not-applied', first!.site, message, {
    notes: others.length > 0 ? [`the same goes for ${more}`] : [],
    help: 'put @Application() or @EnableAutoConfiguration() on the root class, and neither exclude that class nor turn auto-configuration off',
  });
}
