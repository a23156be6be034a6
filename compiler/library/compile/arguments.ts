/** Mistakes in a library's decorators are its author's to mend, so they must not wait for an application's build. */
import { argumentOf } from '../../annotations/argument.js';
import { readConditions } from '../../conditions/read.js';
import { classValue } from '../../definitions/target.js';
import { createToolkit } from '../../definitions/toolkit.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { Problems } from '../../diagnostics/problems.js';
import { openExtensionHost } from '../../extensions/open.js';
import { Kept } from '../../kept.js';
import type { ClassDeclaration } from '../../source/model.js';
import type { Sources } from '../../source/sources.js';
import { openLibraries } from '../open.js';

/** Names that cannot be followed are left to the application, which may have packages that are not installed here. */
const CERTAIN = new Set(['invalid-argument', 'not-constant', 'invalid-condition', 'invalid-bean']);

export function findBadArguments(sources: Sources, classes: readonly ClassDeclaration[]): Diagnostic[] {
  const problems = new Problems();
  // Conditions are read and not decided, so the host never starts.
  const tools = { extensions: openExtensionHost(sources), libraries: openLibraries(sources.root) };
  const toolkit = createToolkit({ ...tools, sources, problems, kept: new Kept(), outDir: undefined });
  const { layers, factory } = toolkit;
  for (const declaration of classes) {
    const target = layers.targetOf(declaration);
    const methods = (problems.attempt(() => layers.of(declaration)) ?? []).flatMap(
      (layer) => layer.beanMethods,
    );
    if (target.annotations.direct.length > 0)
      problems.attempt(() => factory.ofClass(classValue(sources, declaration)));
    const auto = target.annotations.first('AutoConfiguration');
    if (auto) problems.attempt(() => argumentOf(auto).options(['order', 'before', 'after']));
    for (const own of [target, ...methods]) {
      problems.attempt(() => readConditions(own.annotations, own, toolkit));
      const { method } = own;
      if (method) problems.attempt(() => factory.ofMethod(declaration, method.owner, method.member));
    }
  }
  // A method's own name is where a missing return type is reported.
  const members = new Set(classes.flatMap(({ members }) => members.map(({ location }) => location)));
  return problems.all().filter(({ code, location }) => CERTAIN.has(code) || members.has(location));
}
