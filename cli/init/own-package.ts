/** How a new project can install the copy of prewire at `home`, which may not have come from a registry. */
import path from 'node:path';
import semver from 'semver';
import { relativePath } from '../../compiler/paths.js';
import { dependenciesOf, readManifest } from './manifest.js';

export function ownRange(home: string): string {
  return `^${readManifest(path.join(home, 'package.json')).version}`;
}

/** What to list under `dependencies` in `folder`: a range, a URL, or the path of a tarball or a checkout. */
export function ownSpecifier(folder: string, home: string): string {
  const local = (target: string): string => `file:${relativePath(folder, target)}`;
  const split = home.indexOf(`${path.sep}node_modules${path.sep}`);
  if (split === -1) return local(home);
  // npx keeps such a package.json too, in its cache. A global install has none.
  const installer = home.slice(0, split);
  const asked = dependenciesOf(readManifest(path.join(installer, 'package.json'))).prewire;
  if (typeof asked !== 'string' || hasCredentials(asked)) return local(home);
  if (asked.startsWith('file:')) return local(path.resolve(installer, asked.slice('file:'.length)));
  const isTag = /^\w+$/.test(asked);
  return isTag || semver.validRange(asked) !== null ? ownRange(home) : asked;
}

/** They are not copied to another project. */
function hasCredentials(specifier: string): boolean {
  return /^(git\+)?https?:\/\/[^/]*@/.test(specifier);
}
