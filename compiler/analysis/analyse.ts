/** One run of the compiler's stages, from the entries to a plan for each application that they start. */
import { checkPlacement } from '../annotations/placement.js';
import { readApplication, type Application } from '../definitions/application.js';
import { findIdleDecorators } from '../definitions/idle/find.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { startOf, warning } from '../diagnostics/diagnostic.js';
import type { Configuration } from '../environment/model.js';
import { Resolver } from '../graph/resolve.js';
import type { Kept } from '../kept.js';
import { append, remember } from '../memo.js';
import type { ClassDeclaration } from '../source/model.js';
import { Calls, type Start } from './calls.js';
import { planEntryPoint, type EntryPoint } from './entry-point.js';
import { ModuleGraph } from './module-graph.js';
import { checkProjectFiles } from './project-files.js';
import { resolveVariants, type Variant } from './variants.js';

export function analyseEntries(
  toolkit: Toolkit,
  configuration: Configuration,
  entries: readonly string[],
  kept: Kept,
): EntryPoint[] {
  const { sources, problems, annotations, scanner } = toolkit;
  checkProjectFiles(toolkit);
  const graph = new ModuleGraph(sources, problems, kept);
  const calls = new Calls(toolkit);
  const resolver = new Resolver(toolkit, kept);
  // Entry points with the same root share its analysis.
  const resolved = new Map<ClassDeclaration, { application: Application; variants: Variant[] } | undefined>();

  const points = [...findStarts(toolkit, graph, calls, entries)].flatMap(([start, reaching]) => {
    const shared = remember(resolved, start.root.declaration, () => {
      const application = problems.attempt(() => readApplication(toolkit, [start.root]));
      const variants = application && resolveVariants(toolkit, resolver, configuration, application);
      return variants && { application, variants };
    });
    return (
      (shared &&
        problems.attempt(() =>
          planEntryPoint(toolkit, calls, graph, { start, entries: reaching, ...shared }),
        )) ??
      []
    );
  });

  const modules = new Set([...graph.seen(), ...scanner.modules()]);
  const checked = kept.table<string, void>('placement');
  for (const module of modules) {
    if (module.kind === 'source')
      remember(checked, module.file, () => checkPlacement(sources, module, problems, annotations));
  }
  reportUnansweredLookups(toolkit, points);
  if (points.length > 0 && !problems.hasErrors) {
    const outcomes = points.flatMap(({ variants }) => variants.map(({ collected }) => collected));
    for (const diagnostic of findIdleDecorators(toolkit, kept, modules, outcomes))
      problems.report(diagnostic);
  }
  return points;
}

function findStarts(
  { problems }: Toolkit,
  graph: ModuleGraph,
  calls: Calls,
  entries: readonly string[],
): Map<Start, string[]> {
  const starts = new Map<Start, string[]>();
  for (const entry of entries) {
    for (const module of graph.closure([entry]))
      for (const start of calls.in(module).starts) append(starts, start, entry);
  }
  if (starts.size === 0 && entries[0] && !problems.hasErrors) {
    problems.report(
      warning(
        'no-application',
        startOf(entries[0]),
        'nothing here starts an application, so no bean is wired',
        {
          help: 'call run(App) or toHandler(App, Handler), in the entry or in a file that it imports',
        },
      ),
    );
  }
  return starts;
}

/** Which context a `lookup` gets is not known, so it is an error only if no application could answer. */
function reportUnansweredLookups({ problems }: Toolkit, points: readonly EntryPoint[]): void {
  const results = points.flatMap((point) => [...point.lookups]);
  const answered = new Set(
    results.filter(([, diagnostics]) => diagnostics.length === 0).map(([lookup]) => lookup),
  );
  for (const [lookup, diagnostics] of results) {
    if (!answered.has(lookup)) for (const diagnostic of diagnostics) problems.report(diagnostic);
  }
}
