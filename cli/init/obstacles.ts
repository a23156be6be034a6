import fs from 'node:fs';
import path from 'node:path';

/** What `npm init`, `tsc --init` and a new repository leave behind. The project works with the user's own. */
const KEEPABLE = new Set(['.gitignore', 'README.md', 'package.json', 'tsconfig.json']);

export interface Obstacles {
  /** Stay as they are, and the rest is written around them. */
  readonly kept: readonly string[];
  /** Half a template would not build, so with any of these nothing is written. */
  readonly blocking: readonly string[];
}

export function findObstacles(folder: string, files: readonly string[]): Obstacles {
  const taken = files.filter((file) => exists(path.join(folder, file)));
  const notFolders = [...new Set(files.map(path.posix.dirname))].filter(
    (parent) => exists(path.join(folder, parent)) && !exists(path.join(folder, parent) + `${path.sep}.`),
  );
  return {
    kept: taken.filter((file) => KEEPABLE.has(file)),
    blocking: [...notFolders, ...taken.filter((file) => !KEEPABLE.has(file))],
  };
}

/** A link that leads nowhere counts, since writing would replace it. */
function exists(file: string): boolean {
  try {
    fs.lstatSync(file);
    return true;
  } catch {
    // If the cause is not absence, writing fails too, and names it.
    return false;
  }
}
