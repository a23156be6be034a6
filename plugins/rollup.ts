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
  return createPlugin(options);
}
