/** The hooks for Vite's dev server, which vitest runs on too. */
import path from 'node:path';
import type { Plugin, Rollup, ViteDevServer } from 'vite';
import { PACKAGE_QUERY, packageImportIn } from '../../compiler/analysis/open/packages.js';
import { DiagnosticError, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { CODE_FILE, realPath, rootAbove } from '../../compiler/inputs.js';
import { toPosix } from '../../compiler/paths.js';
import { OWN_SPECIFIER, resolveOwn } from '../core/runtime.js';
import type { Options } from '../options.js';
import { DevCompiler } from './compiler.js';
import { closeContexts } from './contexts.js';
import { keepEntries } from './entries.js';
import { forgetOutdatedErrors } from './outdated-errors.js';
import { isImportBy, loadPackageImport, resolveForBrowser } from './packages.js';
import { widenRelated } from './related.js';
import { Watch } from './watch.js';
import { mapBesideCall, VIRTUAL_ID } from './wirings.js';

/** What we use of vitest's own hook, without needing its types. */
interface VitestHooks {
  configureVitest(context: {
    readonly vitest: { readonly vite: ViteDevServer; readonly config: { related?: string[] } };
    readonly project: { readonly vite: ViteDevServer };
    readonly defineCacheKeyGenerator?: (generate: () => false) => void;
    /** Its name in vitest 4. Version 5 warns of it. */
    readonly experimental_defineCacheKeyGenerator?: (generate: () => false) => void;
  }): void;
}

export function rootOf(options: Options, viteRoot = '.'): string {
  return options.root === undefined ? rootAbove(viteRoot) : realPath(options.root);
}

export function devPlugin(options: Options): Plugin & VitestHooks {
  // One plugin object may serve several servers, as after a restart or in vitest's projects.
  const compilers = new WeakMap<object, DevCompiler>();
  const compilerOf = ({ environment }: Rollup.PluginContext): DevCompiler =>
    compilers.get(environment.getTopLevelConfig())!;
  const watches = new WeakMap<DevCompiler, Watch>();

  return {
    name: 'prewire:dev',
    enforce: 'pre',
    apply: 'serve',

    configResolved(config) {
      compilers.set(config, new DevCompiler(rootOf(options, config.root), config, options));
    },

    configureServer(server) {
      const compiler = compilers.get(server.config)!;
      watches.set(compiler, new Watch(server, compiler));
      forgetOutdatedErrors(server);
      if (!compiler.forTests) Object.values(server.environments).forEach(keepEntries);
    },

    configureVitest({ vitest, project, defineCacheKeyGenerator, experimental_defineCacheKeyGenerator }) {
      const compiler = compilers.get(project.vite.config)!;
      watches.get(compiler)?.use(vitest.vite.watcher);
      widenRelated(vitest.config, compiler.session);
      // That cache goes by a file's own text, and what we make of a file depends on others.
      (defineCacheKeyGenerator ?? experimental_defineCacheKeyGenerator)?.(() => false);
    },

    hotUpdate: {
      order: 'post',
      async handler({ server, file }) {
        const watch = watches.get(compilers.get(server.config)!);
        return (await watch?.takesOver(this.environment, file)) ? [] : undefined;
      },
    },

    resolveId: {
      order: 'pre',
      handler(specifier, importer, resolving) {
        const compiler = compilerOf(this);
        const generated = compiler.wirings.resolve(specifier, importer);
        if (generated !== undefined) return generated;
        const caller = compiler.wirings.of(importer)?.call.file;
        if (caller !== undefined) return resolveFromWiring(this, compiler, specifier, caller);
        if (OWN_SPECIFIER.test(specifier)) return resolveOrOwn(this, specifier, importer);
        // Vite's search for dependencies comes before it can take new ones.
        if ('scan' in resolving && resolving.scan) return null;
        const isUnbundled =
          importer && isForBrowser(this, compiler) && isImportBy(compiler.packages, specifier, importer);
        return isUnbundled ? resolveForBrowser(this, specifier, importer) : null;
      },
    },

    load: {
      order: 'pre',
      filter: { id: [VIRTUAL_ID, PACKAGE_QUERY, CODE_FILE] },
      handler(id) {
        const compiler = compilerOf(this);
        if (PACKAGE_QUERY.test(id)) return loadPackageImport(id);
        if (!VIRTUAL_ID.test(id)) return compiler.decode(id);
        const wiring = compiler.wirings.of(id);
        const errors = wiring ? compiler.serve(wiring) : [];
        if (wiring) watches.get(compiler)?.addInputs();
        if (errors.length > 0 && isForBrowser(this, compiler)) failRequest(compiler, errors);
        const code = compiler.wirings.load(id, this.environment.name);
        return wiring && code !== undefined ? { code, map: mapBesideCall(wiring, id, code) } : code;
      },
    },

    transform: {
      order: 'pre',
      handler(code, id) {
        const compiler = compilerOf(this);
        try {
          return compiler.transform(code, id);
        } catch (thrown) {
          if (!(thrown instanceof DiagnosticError)) throw thrown;
          if (compiler.forTests || isForBrowser(this, compiler)) failRequest(compiler, [thrown.diagnostic]);
          // A module runner forgets an entry that it could not fetch, and would not load the mended one.
          return {
            code: `${compiler.wirings.throwing([thrown.diagnostic])}\nexport {};`,
            map: { mappings: '' },
          };
        }
      },
    },

    async closeBundle() {
      const compiler = compilerOf(this);
      watches.get(compiler)?.close();
      compiler.session.close();
      await closeContexts(({ server }) => server === compiler.wirings.server);
    },
  };
}

type Resolution = Promise<Rollup.ResolveIdResult>;

/** A wiring has no folder, and imports as its caller does. */
async function resolveFromWiring(
  context: Rollup.PluginContext,
  compiler: DevCompiler,
  specifier: string,
  caller: string,
): Resolution {
  const id = toPosix(path.resolve(caller, '..', specifier));
  const foreign = packageImportIn(id);
  if (!foreign) return resolveOrOwn(context, specifier, caller);
  return isForBrowser(context, compiler)
    ? resolveForBrowser(context, foreign.specifier, foreign.importer)
    : id;
}

async function resolveOrOwn(context: Rollup.PluginContext, specifier: string, importer?: string): Resolution {
  return (await context.resolve(specifier, importer)) ?? resolveOwn(specifier);
}

/** A request that fails is what opens the overlay. */
function isForBrowser({ environment }: Rollup.PluginContext, compiler: DevCompiler): boolean {
  return environment.config.consumer === 'client' && !compiler.forTests;
}

function failRequest(compiler: DevCompiler, errors: readonly Diagnostic[]): never {
  throw Object.assign(new Error(), compiler.failureOf(errors));
}
