import path from 'node:path';
import type { PluginBuild } from 'esbuild';
import fastGlob from 'fast-glob';
import { CODE_FILE, realPath } from '../../compiler/inputs.js';
import { statOf } from './snapshot.js';

/** The source files that esbuild's `entryPoints` name. esbuild itself reports one that is missing. */
export async function entriesOf(build: PluginBuild, cwd: string): Promise<string[]> {
  const resolve = async (entry: string): Promise<string[]> => {
    const file = path.resolve(cwd, entry);
    if (statOf(file)?.isFile()) return [file];
    if (entry.includes('*')) return fastGlob.sync(entry, { cwd, absolute: true }).sort();
    const resolved = await build.resolve(entry, { kind: 'entry-point', resolveDir: cwd });
    return resolved.namespace === 'file' && !resolved.external ? [resolved.path] : [];
  };
  const given: (string | { in: string })[] = Object.values(build.initialOptions.entryPoints ?? []);
  const files = await Promise.all(
    given.map((entry) => resolve(typeof entry === 'string' ? entry : entry.in)),
  );
  return [...new Set(files.flat().map(realPath))].filter((file) => CODE_FILE.test(file));
}
