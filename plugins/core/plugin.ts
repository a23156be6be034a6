/** The hooks that Rollup and Vite share. */
import type { Plugin, PluginContext, ResolveIdResult } from 'rollup';
import { DiagnosticError, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import type { Texts } from '../../compiler/diagnostics/locate.js';
import { countDiagnostics, renderDiagnostics } from '../../compiler/diagnostics/render.js';
import { createProject } from '../../compiler/project.js';
import type { Options } from '../options.js';
import { entriesOf } from './entries.js';
import { LiveProject } from './live-project.js';
import { BundleModules } from './modules.js';
import type { Rebuilds } from './rebuilds.js';
import { OWN_SPECIFIER, resolveOwn } from './runtime.js';
import { projectOptions } from './settings.js';

/** What differs between bundlers. */
export interface Host {
  /** The output folder, where the bundler knows it before it builds. */
  outDir?(): string | undefined;
  /** The bundler's id for an absolute path. */
  idOf?(file: string): string;
}

export function createPlugin(options: Options, host: Host = {}): Plugin {
  let build: { readonly modules: BundleModules; readonly texts: Texts } | undefined;
  /** Kept from one build to the next in watch mode only. */
  let watching: { readonly project: LiveProject; readonly rebuilds: Rebuilds } | undefined;
  /** By module id, what we made of it for the bundler's cache. */
  const cached = new Map<string, string>();
  return {
    name: 'prewire',

    async buildStart({ input }) {
      build = undefined;
      watching?.rebuilds.buildStarted();
      const entries = await entriesOf(this, input);
      // Even when the entry is gone, so that its return is seen.
      if (watching) this.addWatchFile(watching.rebuilds.signalFile);
      if (entries.length === 0) {
        watching?.project.skip();
        return watching?.rebuilds.buildEnded();
      }
      const settings = projectOptions(options, entries, host.outDir?.());
      if (this.meta.watchMode && !watching) {
        const { Rebuilds } = await import('./rebuilds.js');
        const project = new LiveProject(settings);
        watching = { project, rebuilds: new Rebuilds(settings.root, project) };
        this.addWatchFile(watching.rebuilds.signalFile);
      }
      watching?.project.update();
      const analysis = (watching?.project ?? createProject(settings)).analyse(entries);
      const texts = { root: settings.root, textOf: (file: string) => analysis.textOf(file) };
      // For a tool that builds once and watches by itself.
      if (!watching) for (const file of [...analysis.files, ...analysis.folders]) this.addWatchFile(file);
      if (analysis.hasErrors) {
        watching?.rebuilds.buildEnded();
        failBuild(this, analysis.diagnostics, texts);
      }
      for (const diagnostic of analysis.diagnostics) this.warn(renderDiagnostics([diagnostic], texts));
      build = { modules: reporting(this, texts, () => new BundleModules(analysis, entries)), texts };
    },

    buildEnd: () => watching?.rebuilds.buildEnded(),

    generateBundle: {
      // A server build of Vite deletes the assets that it finds.
      order: 'post',
      handler() {
        for (const [fileName, source] of build?.modules.files ?? [])
          this.emitFile({ type: 'asset', fileName, source });
      },
    },

    async closeWatcher() {
      await watching?.rebuilds.close();
      watching = undefined;
    },

    /** What a file must export, and what is cut from it, depends on other files. */
    shouldTransformCachedModule({ id }) {
      if (!build) return null;
      const { modules, texts } = build;
      const code = reporting(this, texts, () => modules.change(id))?.code;
      return code !== cached.get(id) || null;
    },

    resolveId: {
      order: 'pre',
      handler(specifier, importer) {
        const generated = build?.modules.resolve(specifier, importer);
        if (generated !== undefined) return host.idOf?.(generated) ?? generated;
        return OWN_SPECIFIER.test(specifier) ? resolveRuntime(this, specifier, importer) : null;
      },
    },

    load: { order: 'pre', handler: (id) => build?.modules.load(id) },

    transform: {
      order: 'pre',
      handler(code, id) {
        if (!build) return null;
        const { modules, texts } = build;
        const changed = reporting(this, texts, () => modules.transform(code, id));
        if (changed) cached.set(id, changed.code);
        else cached.delete(id);
        return changed && { code: changed.code, map: changed.map };
      },
    },
  };
}

/** Runs `work`, and fails the build with its diagnostic if it throws one. */
export function reporting<T>(context: Pick<PluginContext, 'error'>, texts: Texts, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) failBuild(context, [thrown.diagnostic], texts);
    throw thrown;
  }
}

function failBuild(
  context: Pick<PluginContext, 'error'>,
  diagnostics: readonly Diagnostic[],
  texts: Texts,
): never {
  const message = `${countDiagnostics(diagnostics)}\n\n${renderDiagnostics(diagnostics, texts)}\n`;
  // The fault is in the user's input, and a trace through the plugin would only bury it.
  return context.error(Object.assign(new Error(message), { stack: '' }));
}

/** The host's answer if it has one, and the running copy otherwise. */
async function resolveRuntime(
  context: PluginContext,
  specifier: string,
  importer: string | undefined,
): Promise<ResolveIdResult> {
  // Bundling the helpers beside an external `prewire` would give two copies of the event classes.
  if (specifier !== 'prewire' && (await context.resolve('prewire', importer))?.external) return false;
  const resolved = await context.resolve(specifier, importer);
  const own = resolveOwn(specifier);
  return resolved ?? (own === undefined ? null : { id: own, moduleSideEffects: false });
}
