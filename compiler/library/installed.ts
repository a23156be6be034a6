import fs from 'node:fs';
import path from 'node:path';
import { dependenciesOf, readPackage, type Package } from './package.js';

const PACKAGE_NAME = /^(@[^/\\]+\/)?[^/\\.][^/\\]*$/;

/** Finds packages as Node does. Each folder is listed once, so a look-up that fails costs no system call. */
export class InstalledPackages {
  readonly #packages = new Map<string, Package | undefined>();
  readonly #listings = new Map<string, Map<string, fs.Dirent>>();
  readonly #realPaths = new Map<string, string | undefined>();
  /** Known to lead to no library. */
  readonly #plain = new Set<Package>();

  at(folder: string): Package | undefined {
    if (!this.#packages.has(folder)) this.#packages.set(folder, readPackage(folder));
    return this.#packages.get(folder);
  }

  /** The package that a file belongs to. A `package.json` that only sets `type` does not start one. */
  holding(file: string): Package | undefined {
    for (const folder of foldersUpFrom(path.dirname(file))) {
      if (path.basename(folder) === 'node_modules') return undefined;
      const found = this.at(folder);
      if (found && (found.json.name !== undefined || found.manifest !== undefined)) return found;
    }
    return undefined;
  }

  /** Every package that the project's dependencies lead to, nearest first, without the project. */
  reachableFrom(project: Package): Package[] {
    const found = new Set([project]);
    for (const owner of found) {
      const names = dependenciesOf(owner, ['dependencies', 'optionalDependencies']);
      if (owner === project) names.push(...dependenciesOf(owner, ['devDependencies']));
      for (const name of names) {
        const dependency = this.#find(name, owner.root);
        if (dependency) found.add(dependency);
      }
    }
    return [...found].slice(1);
  }

  /** Whether a package's code could import a library, itself or through its dependencies. */
  leadsToLibrary(start: Package): boolean {
    const found = new Set([start]);
    for (const owner of found) {
      // prewire's own starters are reached by the wiring alone.
      if (owner.name === 'prewire' || this.#plain.has(owner)) continue;
      if (owner.manifest !== undefined) return true;
      for (const name of dependenciesOf(owner, [
        'dependencies',
        'optionalDependencies',
        'peerDependencies',
      ])) {
        const dependency = this.#find(name, owner.root);
        if (dependency) found.add(dependency);
      }
    }
    for (const owner of found) this.#plain.add(owner);
    return false;
  }

  #find(name: string, from: string): Package | undefined {
    if (!PACKAGE_NAME.test(name)) return undefined;
    for (const folder of foldersUpFrom(from)) {
      if (path.basename(folder) === 'node_modules') continue;
      const candidate = path.join(folder, 'node_modules', name);
      const entry = this.#list(path.dirname(candidate)).get(path.basename(candidate));
      if (!entry) continue;
      // pnpm and workspaces link packages in, and a package's own dependencies lie beside its real folder.
      const parent = this.#realPath(path.dirname(candidate));
      const root = entry.isDirectory() ? parent && path.join(parent, entry.name) : this.#realPath(candidate);
      const found = root === undefined ? undefined : this.at(root);
      if (found) return found;
    }
    return undefined;
  }

  #list(folder: string): Map<string, fs.Dirent> {
    let listing = this.#listings.get(folder);
    if (!listing) {
      const entries =
        fs.existsSync(folder) && orNothing(() => fs.readdirSync(folder, { withFileTypes: true }));
      listing = new Map((entries || []).map((entry) => [entry.name, entry]));
      this.#listings.set(folder, listing);
    }
    return listing;
  }

  #realPath(file: string): string | undefined {
    if (!this.#realPaths.has(file))
      this.#realPaths.set(
        file,
        orNothing(() => fs.realpathSync.native(file)),
      );
    return this.#realPaths.get(file);
  }
}

export function* foldersUpFrom(start: string): Generator<string> {
  for (let folder = start; ; folder = path.dirname(folder)) {
    yield folder;
    if (path.dirname(folder) === folder) return;
  }
}

/** A broken link or an unreadable folder holds no package. */
function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
