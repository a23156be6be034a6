/** The hooks that Rollup and Vite share. */
import path from 'node:path';
import type { Plugin, PluginContext, ResolveIdResult } from 'rollup';
import { DiagnosticError, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import type { Texts } from '../../compiler/diagnostics/locate.js';
import { countDiagnostics, renderDiagnostics } from '../../compiler/diagnostics/render.js';
import { realPath, rootAbove } from '../../compiler/inputs.js';
import { createProject } from '../../compiler/project.js';
import type { Options } from '../options.js';
import { entriesOf } from './entries.js';
import { BundleModules } from './modules.js';
import { OWN_SPECIFIER, resolveOwn } from './runtime.js';

/** What differs between bundlers. */
export interface Host {
  /** The output folder, where the bundler knows it before it builds. */
  outDir?(): string;
  /** The bundler's id for an absolute path. */
  idOf?(file: string): string;
}

export function createPlugin(options: Options, host: Host = {}): Plugin {
  let build: { readonly modules: BundleModules; readonly texts: Texts } | undefined;
  return {
    name: 'prewire',

    async buildStart({ input }) {
      build = undefined;
      const entries = await entriesOf(this, input);
      if (entries[0] === undefined) return;
      const root = options.root === undefined ? rootAbove(path.dirname(entries[0])) : realPath(options.root);
      const { profiles, set } = options;
      const analysis = createProject({ root, profiles, set, outDir: host.outDir?.() }).analyse(entries);
      const texts = { root, textOf: (file: string) => analysis.textOf(file) };
      for (const file of [...analysis.files, ...analysis.folders]) this.addWatchFile(file);
      if (analysis.hasErrors) failBuild(this, analysis.diagnostics, texts);
      for (const diagnostic of analysis.diagnostics) this.warn(renderDiagnostics([diagnostic], texts));
      build = { modules: reporting(this, texts, () => new BundleModules(analysis, entries)), texts };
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
