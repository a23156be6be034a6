import { holds } from '../conditions/decide.js';
import { warnOfOrderDependence } from '../conditions/order-dependence.js';
import { error, type Diagnostic, type Location } from '../diagnostics/diagnostic.js';
import type { BuildEnvironment } from '../environment/model.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Application } from './application.js';
import { freezeSelection } from './auto-configuration/select.js';
import { warnOfUnappliedStarters } from './auto-configuration/unapplied.js';
import { Build } from './build.js';
import { ContextView } from './extension-api/context.js';
import { RegistryView } from './extension-api/registry.js';
import { registerBootstrapped, startHooks, type Hook } from './hooks.js';
import { ANY_FILE, type Journal } from './journal.js';
import { Parser } from './parsing/parser.js';
import { rejectUnread } from './parsing/unread.js';
import { Registration } from './registration.js';
import type { Entry } from './registry.js';
import { applyReplacements } from './replacements.js';
import { warnOfIdleRoot } from './roots.js';
import type { Toolkit } from './toolkit.js';

/** An application's beans under one combination of switches, in registration order. */
export interface Collected {
  readonly entries: readonly Readonly<Entry>[];
  readonly hooks: readonly Hook[];
  readonly journal: Journal;
  readonly environment: BuildEnvironment;
  readonly diagnostics: readonly Diagnostic[];
}

export function collectDefinitions(
  toolkit: Toolkit,
  application: Application,
  openEnvironment: () => BuildEnvironment,
): Collected {
  let build = registerAll(new Build(toolkit, application, openEnvironment()));
  if (build.assumedWeb !== undefined && build.assumedWeb !== build.hasController()) {
    const assumedWeb = !build.assumedWeb;
    build = registerAll(Object.assign(new Build(toolkit, application, openEnvironment()), { assumedWeb }));
    if (assumedWeb !== build.hasController()) build.problems.report(webParadox(application));
  }
  warnOfOrderDependence(build);
  warnOfIdleRoot(build);
  warnOfUnappliedStarters(build);
  build.applyAdditions();
  build.attempt(ANY_FILE, () => applyReplacements(build));
  const hooks = build.problems.attempt(() => startHooks(build)) ?? [];
  build.problems.attempt(() => freezeSelection(build));
  forgetOverturned(build);
  const { registry, journal, environment, problems } = build;
  return { entries: registry.entries(), hooks, journal, environment, diagnostics: problems.all() };
}

function registerAll(build: Build): Build {
  const parser = new Parser(build);
  const registration = new Registration(build, parser.configurations);
  // A class that an extension registers may be a configuration, and starts another round.
  const finishRounds = (): void => {
    registration.registerNew();
    while (build.late.length > 0) {
      parser.parseLate(build.late.splice(0));
      registration.registerNew();
    }
  };

  build.toolkit.extensions.reset();
  for (const root of build.application.roots) build.register(root, { how: 'root', by: root.declaration });
  parser.parseRoots();
  build.attempt(ANY_FILE, () => registerBootstrapped(build));
  finishRounds();
  const done = new Set<ClassDeclaration>();
  while (done.size < parser.postProcessors.size) {
    const pending = [...parser.postProcessors].filter(([extension]) => !done.has(extension));
    for (const [extension, { at, importers }] of build.inOrder(pending, ([own]) => own)) {
      done.add(extension);
      if (importers.some((importer) => registration.isKept(importer))) postProcess(build, extension, at);
      finishRounds();
    }
  }
  rejectUnread(build, parser.configurations);
  return build;
}

function postProcess(build: Build, extension: ClassDeclaration, at: Location): void {
  const { extensions, layers } = build.toolkit;
  if (!holds(build, layers.targetOf(extension), 'register')) return;
  const args = [new RegistryView(build, extension), new ContextView(build, extension)];
  build.attempt(ANY_FILE, () => extensions.call(extension, 'postProcess', args, at));
}

/** A class that one scan passes over, or that is excluded, may still come in by another way. */
function forgetOverturned({ journal, registry }: Build): void {
  for (const target of journal.rejections.keys()) {
    if (!target.method && registry.ofClass(target.declaration)) journal.rejections.delete(target);
  }
}

function webParadox({ location }: Application): Diagnostic {
  return error('invalid-condition', location, 'there is a @Controller only if there is none', {
    help: 'take @ConditionalOnNotWebApplication off the controller, or off what brings it in',
  });
}
