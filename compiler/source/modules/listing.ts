import fs from 'node:fs';
import path from 'node:path';
import { CODE_FILE, isFolder, realPath } from '../../inputs.js';
import { compareText } from '../../paths.js';

/** Relative POSIX paths, sorted, with the real path of each. */
export type Listing = readonly (readonly [string, string])[];

const SKIPPED_FILE = /\.d\.[cm]?ts$|\.(test|spec)\.[^/]+$/;
const SKIPPED_NAME = /^(?:\.|node_modules$|__tests__$)/;

/** The files that a scan of a folder looks at. */
export function listCode(top: string, outDir: string | undefined): Listing {
  const found: [string, string][] = [];
  const visited = new Set<string>();
  // Follows each symlink once, which also ends a loop of them.
  const walk = (start: string, startPrefix: string): void => {
    if (visited.has(start)) return;
    visited.add(start);
    const folders: [string, string][] = [[start, startPrefix]];
    for (const [folder, prefix] of folders) {
      const base = path.join(folder, path.sep);
      for (const entry of entriesIn(folder)) {
        const { name } = entry;
        let file = base + name;
        if (SKIPPED_NAME.test(name) || file === outDir) continue;
        if (entry.isSymbolicLink()) {
          if (!fs.existsSync(file)) continue;
          file = realPath(file);
        }
        if (entry.isDirectory()) folders.push([file, `${prefix}${name}/`]);
        else if (entry.isSymbolicLink() && isFolder(file)) walk(file, `${prefix}${name}/`);
        else if (CODE_FILE.test(name) && !SKIPPED_FILE.test(name)) found.push([prefix + name, file]);
      }
    }
  };
  // A folder may be deleted while it is being analysed.
  if (isFolder(top)) walk(realPath(top), '');
  return found.sort(([a], [b]) => compareText(a, b));
}

function entriesIn(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // It has just been deleted, or may not be read.
    return [];
  }
}
