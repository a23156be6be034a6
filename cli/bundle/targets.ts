import path from 'node:path';
import { isInside } from '../../compiler/inputs.js';
import { relativePath } from '../../compiler/paths.js';
import { UsageError } from '../arguments.js';
import type { ProjectRequest } from '../project.js';

export type Format = 'esm' | 'cjs';

export interface BundleSettings {
  readonly root: string;
  readonly format: Format;
  readonly minify: boolean;
  /** Package names, in which `*` matches any text. */
  readonly external: readonly string[];
  /** The same, for packages to bundle from their ES module builds besides the tested ones, and never so. */
  readonly esBuilds: readonly string[];
  readonly noEsBuilds: readonly string[];
  /** `warm` runs the application to make the cache, and `compiled` does not. */
  readonly codeCache?: 'compiled' | 'warm';
  /** The files of a warm run's sample events, or folders that have one for each entry. */
  readonly events: readonly string[];
  /** Where to write the generated wiring, if anywhere. */
  readonly wiring: string | undefined;
}

/** An entry, and the file that its bundle goes to. */
export interface Target {
  readonly entry: string;
  readonly file: string;
}

/** Bundles are named after their entries. When two names are the same, all keep their folders. */
export function targetsOf({ root, entries, outDir }: ProjectRequest, format: Format): Target[] {
  const namesClash = new Set(entries.map(nameOf)).size < entries.length;
  const base = commonFolder(entries);
  const targets = new Map<string, Target>();
  for (const entry of entries) {
    const folder = namesClash ? path.relative(base, path.dirname(entry)) : '';
    const file = path.join(outDir, folder, `${nameOf(entry)}.${format === 'cjs' ? 'cjs' : 'mjs'}`);
    const rival = targets.get(file);
    if (rival) {
      const [first, second, output] = [rival.entry, entry, file].map((name) => relativePath(root, name));
      throw new UsageError(`${first} and ${second} would both be built to ${output}`);
    }
    targets.set(file, { entry, file });
  }
  return [...targets.values()];
}

/** Brackets would be taken for the bundler's placeholders. */
function nameOf(entry: string): string {
  return path.parse(entry).name.replace(/[[\]]/g, '_');
}

function commonFolder(files: readonly string[]): string {
  let folder = path.dirname(files[0]!);
  while (!files.every((file) => isInside(folder, file))) folder = path.dirname(folder);
  return folder;
}
