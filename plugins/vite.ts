import path from 'node:path';
import type { Plugin as VitePlugin } from 'vite';
import { CODE_FILE, realPath, rootAbove } from '../compiler/inputs.js';
import { openLibraries } from '../compiler/library/open.js';
import { toPosix } from '../compiler/paths.js';
import { Dialects } from '../compiler/source/outline/dialect.js';
import { decoratedCode, lowerDecorators } from './core/decorators.js';
import { createPlugin, reporting } from './core/plugin.js';
import type { Options, Plugin } from './options.js';

export type { Options };

/**
 * Compiles the applications that a Vite build starts, from its pages, `build.ssr` or `build.lib`.
 *
 * @example
 * export default defineConfig({ plugins: [prewire({ profiles: ['prod'] })] });
 */
export default function prewire(options: Options = {}): Plugin[] {
  return [compilerPlugin(options), bundlingPlugin(options), decoratorPlugin()];
}

function compilerPlugin(options: Options): VitePlugin {
  let outDir: string;
  return {
    ...(createPlugin(options, { outDir: () => outDir, idOf: toPosix }) as VitePlugin),
    enforce: 'pre',
    apply: 'build',
    configResolved(config) {
      outDir = realPath(path.resolve(config.root, config.build.outDir));
    },
  };
}

/**
 * A server build leaves packages out by default. Starters must be in, because the compiler changes their
 * files, and so must the runtime, which then costs only the helpers that the wiring uses.
 */
function bundlingPlugin(options: Options): VitePlugin {
  let packages: string[];
  return {
    name: 'prewire:bundling',
    apply: 'build',
    config(config) {
      const root = options.root === undefined ? rootAbove(config.root ?? '.') : realPath(options.root);
      // The analysis reports a damaged manifest.
      const libraries = openLibraries(root).discover(() => {});
      packages = ['prewire', ...libraries.map(({ name }) => name)];
    },
    configEnvironment: () => ({ resolve: { noExternal: packages } }),
  };
}

/** Vite lowers `experimentalDecorators` itself, but leaves standard decorators in its output. */
function decoratorPlugin(): VitePlugin {
  const dialects = new Dialects();
  return {
    name: 'prewire:decorators',
    enforce: 'pre',
    apply: 'build',
    transform: {
      filter: { id: CODE_FILE, code: /@|accessor/ },
      handler(code, id) {
        const decorated = path.isAbsolute(id) ? decoratedCode(code, id) : undefined;
        if (decorated === undefined) return null;
        const dialect = dialects.of(id);
        if (dialect.experimentalDecorators) return null;
        const texts = { root: this.environment.config.root, textOf: () => code };
        return reporting(this, texts, () => lowerDecorators(decorated, id, dialect));
      },
    },
  };
}
