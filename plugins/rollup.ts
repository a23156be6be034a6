import path from 'node:path';
import type { Plugin as RollupPlugin, RollupOptions } from 'rollup';
import { withoutDeadlock } from './core/chunking.js';
import { createPlugin } from './core/plugin.js';
import type { Options, Plugin } from './options.js';

export type { Options };

/**
 * Compiles the applications that Rollup's inputs start. Other plugins strip types and resolve packages.
 *
 * @example
 * export default { input: 'src/main.ts', plugins: [prewire(), nodeResolve({ extensions }), swc()] };
 */
export default function prewire(options: Options = {}): Plugin {
  let outDir: string | undefined;
  const plugin: RollupPlugin = {
    ...createPlugin(options, { outDir: () => outDir }),
    options(given) {
      // A configuration file has its output here already.
      const [output] = [(given as RollupOptions).output ?? []].flat();
      outDir = output?.dir ?? (output?.file && path.dirname(output.file));
    },
    outputOptions(output) {
      // Rolldown takes Rollup's plugins, and splits such chunks by itself.
      return 'rolldownVersion' in this.meta ? null : withoutDeadlock(this, output);
    },
  };
  return plugin;
}
