import path from 'node:path';
import { isInside } from '../../compiler/inputs.js';
import { ownRoot, relativePath } from '../../compiler/paths.js';

const OWN_CODE = path.join(ownRoot, 'dist', path.sep);
const PACKAGES = `${path.sep}node_modules${path.sep}`;

/**
 * The name of a source in a source map. A package that is linked from elsewhere on the machine is named
 * as if it were installed in the project, so that the map has the same bytes everywhere.
 */
export function portableSource(source: string, mapFile: string, root: string): string {
  const folder = path.dirname(mapFile);
  const file = path.resolve(folder, source);
  return relativePath(folder, installedPath(file, root) ?? file);
}

function installedPath(file: string, root: string): string | undefined {
  if (file.startsWith(OWN_CODE)) {
    return path.join(root, 'node_modules/prewire', path.relative(ownRoot, file));
  }
  const start = file.indexOf(PACKAGES);
  // The packages of the project, or of a workspace around it, move with it.
  if (start < 0 || isInside(root, file) || isInside(file.slice(0, start + 1), root)) return undefined;
  return path.join(root, file.slice(file.lastIndexOf(PACKAGES)));
}
