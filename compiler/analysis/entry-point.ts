/** Plans one call of `run` or `toHandler`. */
import type { Application } from '../definitions/application.js';
import { rawType } from '../definitions/matching.js';
import type { Toolkit } from '../definitions/toolkit.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Problems } from '../diagnostics/problems.js';
import type { ConfigurationNeeds } from '../emit/configuration-model.js';
import { checkConfiguration } from '../emit/configuration/index.js';
import type { WiringRequest } from '../emit/wiring/print.js';
import { needOf, typeQuery, type Need } from '../graph/need.js';
import { makePlan } from '../plan/plan.js';
import { select, type Selection } from '../plan/selection.js';
import type { Module } from '../source/model.js';
import type { Calls, Lookup, Start } from './calls.js';
import { configurationNeeds, readBanner, stopLimitRequest } from './configuration-needs.js';
import { Lookups } from './lookups.js';
import type { ModuleGraph } from './module-graph.js';
import { findUnreachable, runsOnImport } from './reachability.js';
import { checkRequiredModules } from './required-modules.js';
import { acrossCombinations, type Variant } from './variants.js';

export interface EntryPoint {
  readonly start: Start;
  /** The entries that reach the call. */
  readonly entries: readonly string[];
  readonly variants: readonly Variant[];
  /** One for each variant. */
  readonly selections: readonly Selection[];
  readonly lookups: ReadonlyMap<Lookup, readonly Diagnostic[]>;
  readonly needs: ConfigurationNeeds;
  readonly wiring: WiringRequest;
}

export interface EntryPointRequest {
  readonly start: Start;
  readonly entries: readonly string[];
  /** Other files that may be given the context, where the entries are not known. */
  readonly users?: readonly string[];
  readonly application: Application;
  readonly variants: readonly Variant[];
}

export function planEntryPoint(
  toolkit: Toolkit,
  calls: Calls,
  graph: ModuleGraph,
  request: EntryPointRequest,
): EntryPoint {
  const { sources, problems } = toolkit;
  const { start, entries, application, variants } = request;
  const { hooks } = variants[0]!.collected;
  const askers = [...entries, ...(request.users ?? [])];
  const files = new Set([...askers, ...hooks.map((hook) => hook.declaration.location.file)]);
  for (const variant of variants)
    for (const bean of variant.graph.beans) files.add(bean.definition.location.file);
  const modules = graph.closure(files);

  const handler = handlerNeed(toolkit, start);
  const lookups = new Lookups(calls, graph, modules, askers);
  const selections = selectAll(toolkit, request, handler, lookups);
  const plan = makePlan(
    toolkit,
    { application, selections, hooks, isHandler: handler !== undefined, modules: () => modules },
    problems,
  );
  checkRequiredModules(toolkit, plan.nodes, start.site.location);
  for (const diagnostic of findUnreachable(
    sources,
    start,
    plan,
    entries,
    otherEntries(calls, graph, modules, entries),
  ))
    problems.report(diagnostic);

  const results = lookups.results(application.switches, variants);
  const answered = [...results].filter(([, diagnostics]) => diagnostics.length === 0);
  const asker = {
    plan,
    lookups: new Map(answered.map(([{ key, injection }]) => [key, injection])),
    mayHaveListeners: start.mayHaveListeners,
    banner: readBanner(toolkit),
    stopLimit: stopLimitRequest(application.location),
  };
  const needs = configurationNeeds(asker, variants);
  const callFile = start.site.location.file;
  let waitingFiles: ReadonlySet<string> | undefined;
  const wiring: WiringRequest = {
    ...asker,
    id: start.id,
    callFile,
    handler,
    configuration: checkConfiguration(sources, needs, problems),
    mustBeStatic: (file) => !handler && (waitingFiles ??= graph.importersOf(callFile, modules)).has(file),
  };
  return { start, entries, variants, selections, lookups: results, needs, wiring };
}

/** The files that start an application when they are loaded, and that these entries do not load. */
function otherEntries(
  calls: Calls,
  graph: ModuleGraph,
  modules: readonly Module[],
  entries: readonly string[],
): string[] {
  const own = graph.closure(entries);
  return modules
    .filter((module) => calls.in(module).starts.some(runsOnImport) && !own.includes(module))
    .map(({ file }) => file);
}

function handlerNeed({ sources }: Toolkit, { handler, site }: Start): Need | undefined {
  return (
    handler &&
    needOf('argument', typeQuery(rawType(sources, handler.declaration)), site.arguments[1]!.location)
  );
}

function selectAll(
  toolkit: Toolkit,
  { application, variants }: EntryPointRequest,
  handler: Need | undefined,
  lookups: Lookups,
): Selection[] {
  const found: Diagnostic[][] = [];
  const selections = variants.map((variant) => {
    const problems = new Problems();
    // A call can wait for its handler, as it would for a Lazy.
    const link = handler && {
      ...variant.graph.link({ ...handler, access: 'lazy' }, problems),
      need: handler,
    };
    found.push(problems.all());
    const { beans } = variant.graph;
    return select({
      beans,
      handler: link,
      lazyInit: application.lazyInit,
      lookupsFor: (kept) => lookups.linksFor(variant, kept),
    });
  });
  for (const diagnostic of acrossCombinations(application.switches, found))
    toolkit.problems.report(diagnostic);
  return selections;
}
