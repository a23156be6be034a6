import fs from 'node:fs';
import path from 'node:path';
import { counted } from '../../compiler/diagnostics/render.js';
import { isFolder, realPath, rootAbove } from '../../compiler/inputs.js';
import type { Analysis } from '../../compiler/model.js';
import { relativePath } from '../../compiler/paths.js';
import { UsageError, type Arguments, type Options } from '../arguments.js';
import type { BuildResult } from '../bundle/build.js';
import { targetsOf, type BundleSettings, type Target } from '../bundle/targets.js';
import { describeSizes, describeWeights } from '../bundle/summary.js';
import type { Command } from '../command.js';
import { conclude, elapsed, type Outcome } from '../outcome.js';
import { analyse, PROJECT_OPTIONS, readProjectRequest, type ProjectRequest } from '../project.js';
import { withProgress } from '../terminal.js';

/** Those that `dev` has too. */
export const BUNDLE_OPTIONS: Options = {
  ...PROJECT_OPTIONS,
  format: { choices: ['esm', 'cjs'], help: 'Write .mjs (the default) or .cjs files' },
  minify: { help: 'Minify the output; classes keep their names' },
  external: { value: 'A,B', help: 'Leave these packages out of the bundle; * matches any text' },
  'es-builds': { value: 'A,B', help: 'Bundle these packages too from their ES module builds' },
  'no-es-builds': { value: 'A,B', help: 'Bundle these packages as Node would load them' },
  wiring: { value: 'FILE', help: 'Also write the generated wiring to this file, for reading' },
};

const APPLICATION_OPTIONS: Options = {
  ...BUNDLE_OPTIONS,
  'code-cache': { help: 'Also write a V8 code cache, and a loader that starts from it' },
  'warm-run': {
    value: 'EVENT',
    help: 'Like --code-cache, but fill the cache by a start, and a call with this JSON file; repeatable',
    takesNext: (word) => /\.json$/i.test(word) || isFolder(word),
  },
};

export const command: Command = {
  operands: '[entry...]',
  description:
    'Builds each entry (default: src/main.ts) to dist/<name>.mjs, which needs nothing else to run.',
  options: {
    ...APPLICATION_OPTIONS,
    watch: { help: 'Build again whenever a file changes' },
    lib: { help: 'Build src/ as a starter: JavaScript, types and a manifest' },
  },
  async run(args) {
    if (args.has('watch')) return (await import('../watch/build.js')).watchBuild(args);
    if (args.has('lib')) return conclude(args, await prepareLibraryBuild(args).build());
    const { request, build } = prepareApplicationBuild(args);
    return conclude(args, await build(await analyse(request)));
  },
};

export interface ApplicationBuild {
  readonly request: ProjectRequest;
  readonly settings: BundleSettings;
  readonly targets: readonly Target[];
  /** Bundles and writes one analysis of the request, or nothing if it has errors. May be called again. */
  build(analysis: Analysis): Promise<BuildOutcome>;
}

export interface LibraryBuild {
  readonly root: string;
  readonly outDir: string;
  /** May be called again. */
  build(): Promise<Outcome>;
}

export interface BuildOutcome extends Outcome {
  /** Every file that the analysis or the bundler read. */
  readonly inputs: readonly string[];
}

/** Throws a `UsageError` at once for a wrong call. `took` words the time of a build for its summary. */
export function prepareApplicationBuild(args: Arguments, took: () => string = elapsed): ApplicationBuild {
  const request = readProjectRequest(args);
  const { root } = request;
  const wiring = args.value('wiring');
  const settings: BundleSettings = {
    root,
    format: args.value('format') === 'cjs' ? 'cjs' : 'esm',
    minify: args.has('minify'),
    external: args.list('external'),
    esBuilds: args.list('es-builds'),
    noEsBuilds: args.list('no-es-builds'),
    codeCache: args.has('warm-run') ? 'warm' : args.has('code-cache') ? 'compiled' : undefined,
    events: args.values('warm-run').filter(Boolean).map(realPath),
    wiring: wiring && realPath(wiring),
  };
  const targets = targetsOf(request, settings.format);
  const build = async (analysis: Analysis): Promise<BuildOutcome> => {
    const result: BuildResult = analysis.hasErrors
      ? {
          diagnostics: analysis.diagnostics,
          textOf: (file) => analysis.textOf(file),
          written: [],
          weights: new Map(),
          inputs: [...analysis.files],
        }
      : await withProgress('Wiring', async () =>
          (await import('../bundle/build.js')).build(analysis, targets, settings),
        );
    const files = result.written.map(({ file, bytes }) => ({ path: relativePath(root, file), bytes }));
    const entries = [...result.weights].map(([{ entry, file }, weights]) => ({
      entry: relativePath(root, entry),
      path: relativePath(root, file),
      ...weights,
    }));
    return {
      ...result,
      root,
      details: describeWeights(result.weights),
      summary: `Built ${describeSizes(result.weights)} with ${counted(analysis.beanCount, 'bean')} in ${took()}`,
      data: { beans: analysis.beanCount, files, entries },
    };
  };
  return { request, settings, targets, build };
}

/** Like `prepareApplicationBuild`, for `--lib`. */
export function prepareLibraryBuild(args: Arguments, took: () => string = elapsed): LibraryBuild {
  const unfit = Object.keys(APPLICATION_OPTIONS).find((name) => name !== 'out-dir' && args.has(name));
  if (unfit !== undefined) throw new UsageError(`--${unfit} does not apply to --lib`);
  if (args.positionals.length > 0) throw new UsageError('--lib builds all of src/, and takes no entry');
  const root = rootAbove('.');
  const outDir = realPath(args.value('out-dir') ?? path.join(root, 'dist'));
  const build = async (): Promise<Outcome> => {
    const { buildLibrary } = await import('../library.js');
    const { diagnostics, textOf, files } = await withProgress('Compiling src/', () =>
      buildLibrary({ root, outDir }),
    );
    return {
      root,
      textOf,
      diagnostics,
      summary: `Built ${counted(files.length, 'file')} in ${relativePath('.', outDir)}/ in ${took()}`,
      data: {
        files: files.map((file) => ({ path: relativePath(root, file), bytes: fs.statSync(file).size })),
      },
    };
  };
  return { root, outDir, build };
}
