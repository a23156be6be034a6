import fs from 'node:fs';
import path from 'node:path';
import { compareText, ownRoot, toPosix } from '../../compiler/paths.js';
import { fieldsOf, type Manifest } from './manifest.js';
import { ownRange, ownSpecifier } from './own-package.js';
import { packageNameOf } from './package-name.js';

export const TEMPLATES = ['service', 'lambda', 'starter'];

export interface Project {
  readonly manifest: Manifest;
  /** Text by POSIX path from the project's folder, in the order of the paths. */
  readonly files: ReadonlyMap<string, string>;
}

/** npm leaves a `.gitignore` out of a tarball, and tools take a nested `package.json` for a package. */
const STORED_AS: Readonly<Record<string, string>> = {
  _gitignore: '.gitignore',
  '_package.json': 'package.json',
};

export function projectFrom(template: string, folder: string): Project {
  const stored = [...readFolder('common'), ...readFolder(template)];
  const files = new Map(stored.sort(([a], [b]) => compareText(a, b)));
  const manifest: Manifest = {
    name: packageNameOf(path.basename(folder)),
    ...JSON.parse(files.get('package.json')!),
  };
  for (const section of ['dependencies', 'devDependencies', 'peerDependencies']) {
    const packages = fieldsOf(manifest[section]);
    if ('prewire' in packages)
      packages.prewire = section === 'peerDependencies' ? ownRange(ownRoot) : ownSpecifier(folder, ownRoot);
  }
  files.set('package.json', `${JSON.stringify(manifest, undefined, 2)}\n`);
  return { manifest, files };
}

function readFolder(name: string): [path: string, text: string][] {
  const folder = path.join(ownRoot, 'templates', name);
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => fs.statSync(path.join(folder, file)).isFile())
    .map((file) => [STORED_AS[file] ?? toPosix(file), fs.readFileSync(path.join(folder, file), 'utf8')]);
}
