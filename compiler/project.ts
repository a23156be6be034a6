import path from 'node:path';
import { analyseEntries } from './analysis/analyse.js';
import type { EntryPoint } from './analysis/entry-point.js';
import { outputs } from './analysis/output.js';
import { createToolkit } from './definitions/toolkit.js';
import { error, fail, startOf } from './diagnostics/diagnostic.js';
import { Problems } from './diagnostics/problems.js';
import { loadConfiguration } from './environment/load.js';
import { misnamedFiles } from './environment/near-misses.js';
import { openExtensionHost } from './extensions/open.js';
import type { Knowledge } from './incremental/knowledge.js';
import { Memory, type Result } from './incremental/memory.js';
import { isFolder, realPath, statsOf } from './inputs.js';
import type { Analysis, Project, ProjectOptions } from './model.js';
import { openSources } from './source/open.js';
import type { Sources } from './source/sources.js';

interface Analysed extends Result {
  analysis(): Analysis;
}

/**
 * An analysis and its outputs serve until `analyse` is called after an `invalidate`, since the next one
 * may take over its declarations and move them to their new positions.
 */
export function createProject(given: ProjectOptions): Project {
  const options = { ...given, root: realPath(given.root) };
  const memory = new Memory<Analysed>(options.root);
  return {
    analyse: (entries) =>
      memory.result(entries, (knowledge) => analyse(options, memory, knowledge, entries)).analysis(),
    invalidate: (file) => memory.invalidate(path.resolve(file)),
  };
}

function analyse(
  options: ProjectOptions,
  { cache, libraries }: Memory<Analysed>,
  knowledge: Knowledge,
  entries: readonly string[],
): Analysed {
  const { root } = options;
  const problems = new Problems();
  const { kept, continuity } = knowledge;
  knowledge.reportsTo(problems);
  const sources = openSources({ root, cache, libraries, continuity });
  const executed = new Set<string>();
  const extensions = openExtensionHost(notingModules(sources, executed));
  const toolkit = createToolkit({ sources, problems, extensions, kept, libraries, outDir: options.outDir });
  const configuration = loadConfiguration(root, { profiles: options.profiles ?? [], set: options.set ?? {} });
  for (const diagnostic of misnamedFiles(root)) problems.report(diagnostic);

  let entryPoints: EntryPoint[];
  try {
    entryPoints =
      problems.attempt(() =>
        analyseEntries(toolkit, configuration, existing(root, entries, problems), kept),
      ) ?? [];
  } finally {
    extensions.close();
  }
  const files = [...sources.filesRead(), ...configuration.filesRead(), ...toolkit.consulted];
  const findings = {
    diagnostics: problems.all(),
    hasErrors: problems.hasErrors,
    beanCount: new Set(entryPoints.flatMap(({ wiring }) => wiring.plan.nodes.map((node) => node.definition)))
      .size,
    files: [...new Set(files)],
    folders: toolkit.scanner.folders(),
    textOf: (file: string) => sources.textOf(file),
    toolkit,
    entryPoints,
  };
  let analysis: Analysis | undefined;
  return {
    hasErrors: findings.hasErrors,
    analysis: () => (analysis ??= { ...findings, ...outputs(toolkit, entryPoints) }),
    refresh: () => void (analysis = undefined),
    dependsOnTextOf: (file) =>
      executed.has(file) || toolkit.consulted.has(file) || hasLookup(entryPoints, file),
  };
}

/** An extension runs the bodies of the modules that its host asks for. */
function notingModules(sources: Sources, asked: Set<string>): Sources {
  return {
    ...sources,
    module(file) {
      const module = sources.module(file);
      asked.add(module.file);
      return module;
    },
  };
}

/** A lookup's key holds its line and column. */
function hasLookup(entryPoints: readonly EntryPoint[], file: string): boolean {
  return entryPoints.some(({ lookups }) =>
    [...lookups.keys()].some(({ site }) => site.location.file === file),
  );
}

function existing(root: string, entries: readonly string[], problems: Problems): string[] {
  if (!isFolder(root)) {
    fail(
      'unreadable-file',
      startOf(path.join(root, 'package.json')),
      `the root ${path.basename(root)} is not a folder`,
      {
        help: "set root to the folder of the project's package.json",
      },
    );
  }
  return entries.flatMap((entry) => {
    const stats = statsOf(entry);
    if (stats?.isFile()) return realPath(entry);
    const cause = !stats ? 'does not exist' : stats.isDirectory() ? 'is a folder' : 'is not a regular file';
    const help = stats && 'name the file that calls run() or toHandler()';
    problems.report(error('missing-entry', startOf(entry), `the entry ${cause}`, { help }));
    return [];
  });
}
