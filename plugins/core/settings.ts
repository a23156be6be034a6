import path from 'node:path';
import { isInside, realPath, rootAbove } from '../../compiler/inputs.js';
import type { ProjectOptions } from '../../compiler/model.js';
import type { Options } from '../options.js';

/** `entries` has at least one. `outDir` is the bundler's, where it knows it before it builds. */
export function projectOptions(
  { root, profiles, set }: Options,
  entries: readonly string[],
  outDir: string | undefined,
): ProjectOptions {
  const output = outDir ? realPath(outDir) : undefined;
  return {
    root: root === undefined ? rootAbove(path.dirname(entries[0]!)) : realPath(root),
    profiles,
    set,
    // A bundle may be written beside the sources, which must still be scanned.
    outDir: output && !entries.some((entry) => isInside(output, entry)) ? output : undefined,
  };
}
