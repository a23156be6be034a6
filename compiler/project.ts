import path from 'node:path';
import { analyseEntries } from './analysis/analyse.js';
import type { EntryPoint } from './analysis/entry-point.js';
import { outputs } from './analysis/output.js';
import { createToolkit } from './definitions/toolkit.js';
import { error, fail, startOf } from './diagnostics/diagnostic.js';
import { Problems } from './diagnostics/problems.js';
import { loadConfiguration } from './environment/load.js';
import { openExtensionHost } from './extensions/open.js';
import { realPath, statsOf } from './inputs.js';
import { openLibraries } from './library/open.js';
import type { Analysis, Project, ProjectOptions } from './model.js';
import { ModuleCache } from './source/module-cache.js';
import { openSources } from './source/open.js';

export function createProject(options: ProjectOptions): Project {
  const cache = new ModuleCache();
  return {
    analyse: (entries) => analyse(options, cache, entries),
    invalidate: (file) => cache.invalidate(file),
  };
}

function analyse(options: ProjectOptions, cache: ModuleCache, entries: readonly string[]): Analysis {
  const root = realPath(options.root);
  const problems = new Problems();
  const libraries = openLibraries(root);
  const sources = openSources({ root, cache, libraries });
  const extensions = openExtensionHost(sources);
  const toolkit = createToolkit({ sources, problems, extensions, libraries, outDir: options.outDir });
  const configuration = loadConfiguration(root, { profiles: options.profiles ?? [], set: options.set ?? {} });

  let entryPoints: EntryPoint[];
  try {
    entryPoints =
      problems.attempt(() => analyseEntries(toolkit, configuration, existing(root, entries, problems))) ?? [];
  } finally {
    extensions.close();
  }
  const files = [
    ...sources.filesRead(),
    ...libraries.filesRead(),
    ...configuration.filesRead(),
    ...toolkit.consulted,
  ];
  return {
    diagnostics: problems.all(),
    hasErrors: problems.hasErrors,
    beanCount: new Set(entryPoints.flatMap(({ wiring }) => wiring.plan.nodes.map((node) => node.definition)))
      .size,
    files: [...new Set(files)],
    folders: toolkit.scanner.folders(),
    textOf: (file) => sources.textOf(file),
    ...outputs(toolkit, entryPoints),
    toolkit,
    entryPoints,
  };
}

function existing(root: string, entries: readonly string[], problems: Problems): string[] {
  if (!statsOf(root)?.isDirectory()) {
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
