import fs from 'node:fs';
import path from 'node:path';
import fastGlob from 'fast-glob';
import { CODE_FILE, isFolder, realPath } from '../../inputs.js';
import { compareText, relativePath } from '../../paths.js';

/** Relative POSIX paths, sorted, with the real path of each. */
export type Listing = readonly (readonly [string, string])[];

const SKIPPED_FILE = /\.d\.[cm]?ts$|\.(test|spec)\.[^/]+$/;
const SKIPPED_FOLDERS = ['**/node_modules', '**/__tests__'];

/** The files that a scan of a folder looks at. */
export function listCode(top: string, outDir: string | undefined): Listing {
  const found: [string, string][] = [];
  const visited = new Set<string>();
  // Follows each symlink once, which also ends a loop of them.
  const walk = (folder: string, prefix: string): void => {
    if (visited.has(folder)) return;
    visited.add(folder);
    for (const { path: relative, dirent } of entriesUnder(folder, outDir)) {
      let file = path.join(folder, relative);
      if (dirent.isSymbolicLink()) {
        if (!fs.existsSync(file)) continue;
        file = realPath(file);
      }
      if (dirent.isSymbolicLink() && isFolder(file)) walk(file, `${prefix}${relative}/`);
      else if (!dirent.isDirectory() && CODE_FILE.test(relative) && !SKIPPED_FILE.test(relative))
        found.push([prefix + relative, file]);
    }
  };
  // A folder may be deleted while it is being analysed.
  if (isFolder(top)) walk(realPath(top), '');
  return found.sort(([a], [b]) => compareText(a, b));
}

function entriesUnder(folder: string, outDir: string | undefined): fastGlob.Entry[] {
  const output = outDir && relativePath(folder, outDir);
  const isInside = output && !output.startsWith('..');
  return fastGlob.sync('**', {
    cwd: folder,
    ignore: isInside ? [...SKIPPED_FOLDERS, fastGlob.escapePath(output)] : SKIPPED_FOLDERS,
    objectMode: true,
    onlyFiles: false,
    followSymbolicLinks: false,
    suppressErrors: true,
  });
}
