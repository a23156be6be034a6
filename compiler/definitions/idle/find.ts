/** The warnings about decorators and packages that only the whole program can give. */
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Kept } from '../../kept.js';
import { remember } from '../../memo.js';
import type { ClassDeclaration, Module } from '../../source/model.js';
import type { Collected } from '../collect.js';
import { classOf } from '../definition.js';
import type { Toolkit } from '../toolkit.js';
import { idleIn } from './decorators.js';
import { findMisbuiltPackages, findUninstalledDecorators } from './packages.js';
import { lineageOf, Standings, type Standing } from './standing.js';
import { survey, type Survey } from './survey.js';

/** Call it only when there is no error, since any class may be missing after one. */
export function findIdleDecorators(
  toolkit: Toolkit,
  kept: Kept,
  modules: Iterable<Module>,
  outcomes: readonly Collected[],
): Diagnostic[] {
  const known = kept.table<string, Survey | undefined>('surveys');
  const compiled = [...modules].filter(({ kind }) => kind === 'source');
  const surveys = compiled
    .map((module) => remember(known, module.file, () => survey(toolkit, module)))
    .filter((own) => own !== undefined);
  const broken = surveys.flatMap((own) => own.broken);
  return [
    ...judge(toolkit, unsettled(toolkit, surveys, outcomes), compiled, outcomes),
    ...surveys.flatMap((own) => own.warnings),
    ...findMisbuiltPackages(toolkit.sources, compiled, outcomes),
    ...findUninstalledDecorators(toolkit.sources, compiled, broken),
  ];
}

/** Most suspects are plainly a bean, a parent or a result, which spares working out every class's standing. */
function unsettled(
  toolkit: Toolkit,
  surveys: readonly Survey[],
  outcomes: readonly Collected[],
): ClassDeclaration[] {
  const suspects = new Set(surveys.flatMap((own) => own.suspects));
  const settle = (declaration: ClassDeclaration, standing: Standing): void => {
    if (suspects.has(declaration) && !idleIn(toolkit, declaration, standing)) suspects.delete(declaration);
  };
  for (const parent of new Set(surveys.flatMap((own) => own.parents))) settle(parent, 'parent');
  for (const { entries } of outcomes) {
    for (const { definition } of suspects.size > 0 ? entries : []) {
      const type = classOf(definition);
      if (type) settle(type.declaration, definition.origin.kind === 'class' ? 'registered' : 'result');
    }
  }
  return [...suspects];
}

function judge(
  toolkit: Toolkit,
  suspects: readonly ClassDeclaration[],
  modules: readonly Module[],
  outcomes: readonly Collected[],
): Diagnostic[] {
  if (suspects.length === 0) return [];
  const all = modules.flatMap((module) => module.classes);
  const standings = new Standings(toolkit, all, outcomes);
  const extended = new Set(all.flatMap((own) => (own.parent ? lineageOf(toolkit, own).slice(1) : [])));
  // An abstract class that nothing extends is unused, which is no mistake of wiring.
  return suspects
    .filter((own) => !own.abstract || extended.has(own))
    .flatMap((own) => idleIn(toolkit, own, standings.of(own)) ?? []);
}
