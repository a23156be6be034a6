/** From an analysis without errors to files on disk. */
import path from 'node:path';
import { error, startOf, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { Problems } from '../../compiler/diagnostics/problems.js';
import { isFolder } from '../../compiler/inputs.js';
import type { Analysis } from '../../compiler/model.js';
import { relativePath } from '../../compiler/paths.js';
import { BundleModules } from '../../plugins/core/modules.js';
import { showProgress } from '../terminal.js';
import { writeAll, type OutputFile } from '../write.js';
import type { WarmableBundle } from '../code-cache/build.js';
import { eventFiles, readEvents } from '../code-cache/events.js';
import { bundle } from './bundle.js';
import { chunksOf } from './chunks.js';
import { reportIdleNames } from './es-builds/report.js';
import type { BundleSummary } from './summary.js';
import type { BundleSettings, Target } from './targets.js';
import { weigh } from './weights.js';

export interface BuildResult {
  readonly diagnostics: readonly Diagnostic[];
  textOf(file: string): string | undefined;
  /** Empty when there is an error. */
  readonly written: readonly { readonly file: string; readonly bytes: number }[];
  /** Empty when there is an error. */
  readonly weights: ReadonlyMap<Target, BundleSummary>;
  readonly inputs: readonly string[];
}

export async function build(
  analysis: Analysis,
  targets: readonly Target[],
  settings: BundleSettings,
): Promise<BuildResult> {
  const problems = new Problems();
  for (const diagnostic of analysis.diagnostics) problems.report(diagnostic);
  const generated = new Map<string, string>();
  const eventPaths = [
    ...settings.events,
    ...targets.flatMap((target) => eventFiles(settings.events, target)),
  ];
  // An event may hold a token, so no message shows one.
  const textOf = (file: string): string | undefined =>
    eventPaths.includes(file) ? undefined : (generated.get(file) ?? analysis.textOf(file));
  const inputs = new Set([...analysis.files, ...eventPaths.filter((file) => !isFolder(file))]);
  const events = readEvents(settings.events, targets, problems);
  const files: OutputFile[] = [];
  // Entries that share an application give the same files.
  const emitted = new Map<string, string>();
  const wiring: string[] = [];
  const weights = new Map<Target, BundleSummary>();
  const listedPackages: string[] = [];
  const warmRuns: (() => readonly OutputFile[])[] = [];
  const codeCache = settings.codeCache && (await import('../code-cache/build.js'));

  for (const [index, target] of targets.entries()) {
    const place = targets.length > 1 ? ` (${index + 1} of ${targets.length})` : '';
    const activity = `Bundling ${relativePath('.', target.entry)}${place}`;
    showProgress(activity);
    const modules = problems.attempt(() => new BundleModules(analysis, [target.entry]));
    if (!modules) continue;
    for (const [id, code] of modules.generated) generated.set(id, code);
    for (const [name, text] of modules.files) emitted.set(path.join(path.dirname(target.file), name), text);
    wiring.push(...listing(modules.generated, settings.root, targets.length > 1));
    const job = { target, settings, modules, problems, textOf, activity };
    const points = analysis.entryPoints.filter((point) => point.entries.includes(target.entry));
    const bundled: WarmableBundle = await (codeCache ? codeCache.bundleWithCache(job, points) : bundle(job));
    if (bundled.warm) warmRuns.push(() => bundled.warm!(events.get(target)!));
    files.push(...bundled.files);
    weights.set(target, { ...weigh(bundled.chunks, points), notes: bundled.notes });
    listedPackages.push(...bundled.listedPackages);
    for (const input of bundled.inputs) inputs.add(input);
  }
  files.unshift(...[...emitted].map(([file, content]) => ({ file, content })));
  if (settings.wiring !== undefined) files.unshift({ file: settings.wiring, content: wiring.join('\n') });

  if (!problems.hasErrors) reportIdleNames(settings.esBuilds, listedPackages, targets[0]!.entry, problems);
  rejectOverwrites(files, inputs, problems);
  if (!problems.hasErrors) {
    const earlierChunks = targets.flatMap((target) => chunksOf(target.file));
    problems.attempt(() => writeAll(files, earlierChunks));
  }
  if (settings.codeCache === 'warm' && !problems.hasErrors) {
    showProgress('Running the application to fill its code cache');
    files.push(...warmRuns.flatMap((warm) => problems.attempt(warm) ?? []));
  }
  const sizes = new Map(files.map(({ file, content }) => [file, Buffer.byteLength(content)]));
  const written = [...sizes].map(([file, bytes]) => ({ file, bytes }));
  return {
    diagnostics: problems.all(),
    textOf,
    written: problems.hasErrors ? [] : written,
    weights: problems.hasErrors ? new Map() : weights,
    inputs: [...inputs],
  };
}

/** The generated modules, under their names when there are several. */
function listing(generated: ReadonlyMap<string, string>, root: string, hasOthers: boolean): string[] {
  const isSeveral = hasOthers || generated.size > 1;
  return [...generated].map(([id, code]) => (isSeveral ? `// ${relativePath(root, id)}\n${code}` : code));
}

function rejectOverwrites(
  files: readonly OutputFile[],
  inputs: ReadonlySet<string>,
  problems: Problems,
): void {
  const seen = new Set<string>();
  for (const { file } of files) {
    if (inputs.has(file) || seen.has(file)) {
      const message = seen.has(file) ? 'two outputs have this path' : 'the output would replace this input';
      const help = 'choose a path outside the sources with --out-dir or --wiring';
      problems.report(error('unwritable-file', startOf(file), message, { help }));
    }
    seen.add(file);
  }
}
