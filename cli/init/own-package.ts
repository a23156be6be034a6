/** How a new project can install the very prewire that made it, which may not have come from a registry. */
import path from 'node:path';
import semver from 'semver';
import { ownRoot, relativePath } from '../../compiler/paths.js';
import { dependenciesOf, readManifest } from './manifest.js';

export function ownRange(): string {
  return `^${readManifest(path.join(ownRoot, 'package.json')).version}`;
}

/** What to list under `dependencies` in `folder`: a range, a URL, or the path of a tarball or a checkout. */
export function ownSpecifier(folder: string): string {
  const local = (target: string): string => `file:${relativePath(folder, target)}`;
  const split = ownRoot.indexOf(`${path.sep}node_modules${path.sep}`);
  if (split === -1) return local(ownRoot);
  // npx keeps such a package.json too, in its cache. A global install has none.
  const installer = ownRoot.slice(0, split);
  const asked = dependenciesOf(readManifest(path.join(installer, 'package.json'))).prewire;
  if (typeof asked !== 'string') return local(ownRoot);
  if (asked.startsWith('file:')) return local(path.resolve(installer, asked.slice('file:'.length)));
  // A password in a URL is not copied to another project.
  if (URL.canParse(asked) && new URL(asked).password !== '') return local(ownRoot);
  return semver.validRange(asked) !== null || /^\w+$/.test(asked) ? ownRange() : asked;
}
