/** How the command sets Rolldown up. The benchmarks bundle their other contenders with the same options. */
import path from 'node:path';
import type { InputOptions, OutputOptions } from 'rolldown';
import { chunkName } from './chunks.js';
import { portableSource } from './source-paths.js';
import type { BundleSettings, Target } from './targets.js';

export function inputOptions(target: Target, settings: BundleSettings): InputOptions {
  // CommonJS packages expect these, and an ES module has neither. Rolldown supplies `require` itself.
  const commonJsNames = { __dirname: 'import.meta.dirname', __filename: 'import.meta.filename' };
  return {
    input: target.entry,
    cwd: settings.root,
    platform: 'node',
    external: settings.external.map(packagePattern),
    makeAbsoluteExternalsRelative: false,
    transform: { target: 'node20.19', define: settings.format === 'esm' ? commonJsNames : {} },
    // Its comments would name each module by a path that depends on where packages are linked from.
    experimental: { attachDebugInfo: 'none' },
  };
}

export function outputOptions(target: Target, settings: BundleSettings): OutputOptions {
  const keepNames = { class: true, function: false };
  return {
    dir: path.dirname(target.file),
    format: settings.format,
    entryFileNames: path.basename(target.file),
    chunkFileNames: chunkName(target.file, '[name]', '[hash]', path.extname(target.file)),
    // Late modules stay functions that run on first use. With a cache, V8 does not even scan those.
    ...(settings.codeCache && { codeSplitting: false }),
    hashCharacters: 'hex',
    keepNames: true,
    minify: settings.minify && { mangle: { keepNames }, compress: { keepNames } },
    comments: { legal: true, annotation: !settings.minify, jsdoc: false },
    sourcemap: true,
    sourcemapPathTransform: (source, mapFile) => portableSource(source, mapFile, settings.root),
  };
}

/** Matches the package and its subpaths. */
export function packagePattern(name: string): RegExp {
  const escaped = name.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replaceAll('*', '.*');
  return new RegExp(`^${escaped}(?:/|$)`);
}
