/** The hooks for Vite's dev server, which vitest runs on too. */
import type { Plugin, Rollup, ViteDevServer } from 'vite';
import { DiagnosticError, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { CODE_FILE, realPath, rootAbove } from '../../compiler/inputs.js';
import { OWN_SPECIFIER, resolveOwn } from '../core/runtime.js';
import type { Options } from '../options.js';
import { DevCompiler } from './compiler.js';
import { closeContexts } from './contexts.js';
import { Watch } from './watch.js';
import { VIRTUAL_ID } from './wirings.js';

/** What we use of vitest's own hook, without needing its types. */
interface VitestHooks {
  configureVitest(context: {
    readonly vitest: { readonly vite: ViteDevServer };
    readonly project: { readonly vite: ViteDevServer };
    experimental_defineCacheKeyGenerator?(generate: () => false): void;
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
    },

    configureVitest({ vitest, project, experimental_defineCacheKeyGenerator }) {
      watches.get(compilers.get(project.vite.config)!)?.use(vitest.vite.watcher);
      // That cache goes by a file's own text, and what we make of a file depends on others.
      experimental_defineCacheKeyGenerator?.(() => false);
    },

    hotUpdate: {
      order: 'post',
      async handler({ server }) {
        const watch = watches.get(compilers.get(server.config)!);
        return (await watch?.takesOver(this.environment)) ? [] : undefined;
      },
    },

    resolveId: {
      order: 'pre',
      async handler(specifier, importer) {
        const { wirings } = compilerOf(this);
        const generated = wirings.resolve(specifier, importer);
        if (generated !== undefined) return generated;
        const caller = wirings.of(importer)?.call.file;
        if (caller === undefined && !OWN_SPECIFIER.test(specifier)) return null;
        // A wiring has no folder, and imports as its caller does.
        return (await this.resolve(specifier, caller ?? importer)) ?? resolveOwn(specifier);
      },
    },

    load: {
      order: 'pre',
      filter: { id: [VIRTUAL_ID, CODE_FILE] },
      handler(id) {
        const compiler = compilerOf(this);
        if (!VIRTUAL_ID.test(id)) return compiler.decode(id);
        const wiring = compiler.wirings.of(id);
        const errors = wiring ? compiler.serve(wiring) : [];
        if (wiring) watches.get(compiler)?.addInputs();
        if (errors.length > 0 && isForBrowser(this, compiler)) failRequest(compiler, errors);
        return compiler.wirings.load(id, this.environment.name);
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
      await closeContexts(({ server }) => server === compiler.wirings.server);
    },
  };
}

/** A request that fails is what opens the overlay. */
function isForBrowser({ environment }: Rollup.PluginContext, compiler: DevCompiler): boolean {
  return environment.config.consumer === 'client' && !compiler.forTests;
}

function failRequest(compiler: DevCompiler, errors: readonly Diagnostic[]): never {
  throw Object.assign(new Error(), compiler.failureOf(errors));
}
