import path from 'node:path';
import type { Plugin as VitePlugin } from 'vite';
import { realPath } from '../compiler/inputs.js';
import { toPosix } from '../compiler/paths.js';
import { Dialects } from '../compiler/source/outline/dialect.js';
import { decoratedCode, lowerDecorators } from './core/decorators.js';
import { createPlugin, reporting } from './core/plugin.js';
import { fileOf } from './dev/compiler.js';
import { packagesToCompile } from './dev/packages.js';
import { devPlugin, rootOf } from './dev/plugin.js';
import type { Options, Plugin } from './options.js';

export type { Options };

/**
 * Compiles the applications that a Vite build starts, from its pages, `build.ssr` or `build.lib`, those
 * that the dev server loads, and those of `runTest` under vitest.
 *
 * @example
 * export default defineConfig({ plugins: [prewire({ profiles: ['prod'] })] });
 */
export default function prewire(options: Options = {}): Plugin[] {
  return [compilerPlugin(options), devPlugin(options), bundlingPlugin(options), decoratorPlugin()];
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

function bundlingPlugin(options: Options): VitePlugin {
  let packages: string[];
  return {
    name: 'prewire:bundling',
    config(config) {
      packages = packagesToCompile(rootOf(options, config.root));
      // The compiler follows a tsconfig's `paths`, so Vite has to as well.
      return { resolve: { dedupe: ['prewire'], tsconfigPaths: config.resolve?.tsconfigPaths ?? true } };
    },
    configEnvironment: () => ({ resolve: { noExternal: packages }, optimizeDeps: { exclude: packages } }),
  };
}

/** Vite lowers `experimentalDecorators` itself, but leaves standard decorators in its output. */
function decoratorPlugin(): VitePlugin {
  let dialects = new Dialects();
  return {
    name: 'prewire:decorators',
    enforce: 'pre',
    watchChange(id) {
      if (id.endsWith('.json')) dialects = new Dialects();
    },
    transform: {
      filter: { code: /@|accessor/ },
      handler(code, id) {
        const file = fileOf(id);
        const decorated = file && decoratedCode(code, file);
        if (!file || !decorated) return null;
        const dialect = dialects.of(file);
        if (dialect.experimentalDecorators) return null;
        const texts = { root: this.environment.config.root, textOf: () => code };
        return reporting(this, texts, () => lowerDecorators(decorated, file, dialect));
      },
    },
  };
}
