import { warnOfOrderDependence } from '../conditions/order-dependence.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { BuildEnvironment } from '../environment/model.js';
import type { Application } from './application.js';
import { freezeSelection } from './auto-configuration/select.js';
import { Build } from './build.js';
import { ContextView } from './extension-api/context.js';
import { RegistryView } from './extension-api/registry.js';
import { registerBootstrapped, startHooks, type Hook } from './hooks.js';
import { ANY_FILE, type Journal } from './journal.js';
import { Parser } from './parser.js';
import { Registration } from './registration.js';
import type { Entry } from './registry.js';
import { applyReplacements } from './replacements.js';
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
  }
  const hooks = build.problems.attempt(() => startHooks(build)) ?? [];
  build.problems.attempt(() => freezeSelection(build));
  warnOfOrderDependence(build);
  const { registry, journal, environment, problems } = build;
  return { entries: registry.entries(), hooks, journal, environment, diagnostics: problems.all() };
}

function registerAll(build: Build): Build {
  const { extensions } = build.toolkit;
  const { roots } = build.application;
  const parser = new Parser(build);
  const registration = new Registration(build, parser.configurations);
  // A class that an extension registers may be a configuration, and starts another round.
  const finishRounds = (): void => {
    registration.registerNew();
    while (build.late.length > 0) {
      parser.parseAll(build.late.splice(0).filter((value) => !parser.configurations.has(value.declaration)));
      registration.registerNew();
    }
  };

  extensions.reset();
  for (const root of roots) build.register(root, { how: 'root', by: root.declaration });
  parser.parseAll(roots);
  build.attempt(ANY_FILE, () => registerBootstrapped(build));
  finishRounds();
  for (const [extension, { at, importers }] of parser.postProcessors) {
    if (!importers.some((importer) => build.registry.ofClass(importer))) continue;
    const args = [new RegistryView(build, extension), new ContextView(build, extension)];
    build.attempt(ANY_FILE, () => extensions.call(extension, 'postProcess', args, at));
    finishRounds();
  }
  build.attempt(ANY_FILE, () => applyReplacements(build));
  return build;
}
