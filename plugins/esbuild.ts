import path from 'node:path';
import type {
  Loader,
  OnLoadResult,
  OnResolveArgs,
  OnResolveResult,
  OnStartResult,
  PluginBuild,
} from 'esbuild';
import { DiagnosticError, error, startOf } from '../compiler/diagnostics/diagnostic.js';
import type { Texts } from '../compiler/diagnostics/locate.js';
import { CODE_FILE, isPublishedJavaScript, isTypeScript, realPath } from '../compiler/inputs.js';
import type { Analysis, TransformedModule } from '../compiler/model.js';
import { Dialects } from '../compiler/source/outline/dialect.js';
import { decoratedCode, lowerDecorators } from './core/decorators.js';
import { entriesOf } from './core/esbuild-entries.js';
import { emitFiles } from './core/esbuild-files.js';
import { toMessages } from './core/esbuild-messages.js';
import { LiveProject } from './core/live-project.js';
import { BundleModules, GENERATED_ID } from './core/modules.js';
import { OWN_SPECIFIER, resolveOwn } from './core/runtime.js';
import { projectOptions } from './core/settings.js';
import type { Options, Plugin } from './options.js';

export type { Options };

/** Marks a question that we put to esbuild's resolver, which passes it by us again. */
const ASKING = Symbol('prewire');

/**
 * Compiles the applications that esbuild's entry points start. List it first.
 *
 * @example
 * await build({ entryPoints: ['src/main.ts'], bundle: true, outdir: 'dist', plugins: [prewire()] });
 */
export default function prewire(options: Options = {}): Plugin & { setup(build: object): void } {
  return { name: 'prewire', setup: (build) => setUp(build as PluginBuild, options) };
}

/** One run of esbuild. */
interface Run {
  readonly analysis: Analysis;
  readonly texts: Texts;
  /** Undefined when there are errors. */
  readonly modules: BundleModules | undefined;
  readonly dialects: Dialects;
  readonly unloadedEntries: Set<string>;
  /** Only a module's result can name them, so the first takes them along. */
  toWatch: Pick<OnLoadResult, 'watchFiles' | 'watchDirs'> | undefined;
}

function setUp(build: PluginBuild, options: Options): void {
  const settings = build.initialOptions;
  if (!settings?.bundle || settings.stdin) {
    throw new Error("prewire needs esbuild's JavaScript API, with `bundle: true` and files as `entryPoints`");
  }
  // No engine runs standard decorators yet, but esbuild's default target leaves them in.
  settings.supported = { decorators: false, ...settings.supported };
  const cwd = realPath(settings.absWorkingDir ?? '.');
  const outDir = settings.outdir ?? (settings.outfile && path.dirname(settings.outfile));
  let project: LiveProject | undefined;
  let run: Run | undefined;

  build.onStart(async (): Promise<OnStartResult | undefined> => {
    run = undefined;
    const entries = await entriesOf(build, cwd);
    if (entries.length === 0) return undefined;
    project ??= new LiveProject(projectOptions(options, entries, outDir && path.resolve(cwd, outDir)));
    run = start(project, entries);
    return toMessages(run.analysis.diagnostics, run.texts, cwd);
  });

  build.onResolve({ filter: GENERATED_ID }, ({ path: specifier, importer }) => {
    const id = run?.modules?.resolve(specifier, importer);
    return id === undefined ? undefined : { path: id };
  });
  const hasExternals = settings.packages === 'external' || Boolean(settings.external?.length);
  build.onResolve({ filter: hasExternals ? /^[^./]/ : OWN_SPECIFIER }, (args) =>
    run && args.pluginData !== ASKING ? resolvePackage(build, run.analysis, args) : undefined,
  );

  build.onLoad({ filter: CODE_FILE, namespace: 'file' }, ({ path: file, suffix, with: attributes }) => {
    const loader = settings.loader?.[path.extname(file)] ?? loaderOf(file);
    if (!run || suffix || attributes?.type || !/^[jt]sx?$/.test(loader)) return undefined;
    const { toWatch } = run;
    run.toWatch = undefined;
    run.unloadedEntries.delete(realPath(file));
    try {
      const contents = contentsOf(run, file);
      return {
        ...toWatch,
        ...(contents !== undefined && { contents, loader, resolveDir: path.dirname(file) }),
      };
    } catch (thrown) {
      if (!(thrown instanceof DiagnosticError)) throw thrown;
      return { ...toWatch, ...toMessages([thrown.diagnostic], run.texts, cwd) };
    }
  });

  build.onEnd((result) => {
    if (!run?.modules || result.errors.length > 0) return undefined;
    const message = 'another plugin loaded this file, so prewire could not compile it';
    const help = "list prewire first in esbuild's `plugins`";
    const missed = [...run.unloadedEntries].map((file) =>
      error('source-changed', startOf(file), message, { help }),
    );
    // With neither `outdir` nor `outfile` the bundle goes to standard output, and nothing can lie beside it.
    if (missed.length > 0 || outDir === undefined) return toMessages(missed, run.texts, cwd);
    return toMessages(emitFiles(run.modules.files, path.resolve(cwd, outDir), result), run.texts, cwd);
  });
}

function start(project: LiveProject, entries: readonly string[]): Run {
  const analysis = project.analyseSettled(entries);
  return {
    analysis,
    texts: { root: analysis.toolkit.sources.root, textOf: (file) => analysis.textOf(file) },
    modules: analysis.hasErrors ? undefined : new BundleModules(analysis, entries),
    dialects: new Dialects(),
    unloadedEntries: new Set(entries),
    toWatch: { watchFiles: project.snapshot.files(), watchDirs: project.snapshot.listedFolders() },
  };
}

/** Undefined leaves the file to esbuild and the other plugins. */
function contentsOf({ modules, analysis, dialects }: Run, file: string): string | undefined {
  // The build has failed already, and esbuild would only add the consequences.
  if (!modules) return '';
  const changed = modules.change(file);
  const text = changed?.code ?? modules.load(file);
  const dialect = isTypeScript(file) && !isPublishedJavaScript(file) ? dialects.of(file) : undefined;
  // esbuild writes no metadata, and a plugin that does cannot see the files that we load.
  if (dialect?.experimentalDecorators && dialect.emitDecoratorMetadata) {
    const decorated = decoratedCode(text ?? analysis.textOf(file) ?? '', file);
    if (decorated !== undefined) return withMap(lowerDecorators(decorated, file, dialect, changed?.map));
  }
  return changed ? withMap(changed) : text;
}

function withMap({ code, map }: TransformedModule): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`;
}

function loaderOf(file: string): Loader {
  return `${isTypeScript(file) ? 'ts' : 'js'}${file.endsWith('x') ? 'x' : ''}`;
}

async function resolvePackage(
  build: PluginBuild,
  analysis: Analysis,
  { path: specifier, importer, kind, resolveDir }: OnResolveArgs,
): Promise<OnResolveResult | undefined> {
  const own = resolveOwn(specifier);
  if (own !== undefined) {
    const { errors } = await build.resolve(specifier, { importer, kind, resolveDir, pluginData: ASKING });
    return errors.length > 0 ? { path: own, sideEffects: false } : undefined;
  }
  // The compiler changes a starter's files, so it is bundled even where packages are left out.
  const starter = path.isAbsolute(importer) ? starterFile(analysis, specifier, importer) : undefined;
  return starter === undefined ? undefined : { path: starter };
}

function starterFile({ toolkit }: Analysis, specifier: string, importer: string): string | undefined {
  try {
    const target = toolkit.sources.resolveImport(specifier, importer);
    return target.kind === 'module' && toolkit.sources.module(target.file).kind === 'library'
      ? target.file
      : undefined;
  } catch (thrown) {
    // It would have failed the analysis if it mattered to the wiring.
    if (thrown instanceof DiagnosticError) return undefined;
    throw thrown;
  }
}
