import fs from 'node:fs';
import path from 'node:path';
import { remember } from '../../memo.js';
import { quietly } from '../quietly.js';
import { readText } from '../read.js';

export interface Package {
  readonly name: string;
  readonly root: string;
  /** The text of its `package.json`. */
  readonly manifest: string;
}

interface Folder {
  readonly realPath: string;
  readonly entries: ReadonlyMap<string, fs.Dirent>;
  /** By name. Paths are the keys of many maps, which are quickest when given the same string again. */
  readonly files: Map<string, string | undefined>;
}

/** Answers questions about many files from one listing of each folder. */
export class Folders {
  readonly #folders = new Map<string, Folder | undefined>();
  readonly #packages = new Map<string, Package | undefined>();

  /** The path with symlinks resolved, if there is such a file. */
  realFile(folder: string, name: string): string | undefined {
    const listed = this.#list(folder);
    return listed && remember(listed.files, name, () => realFileIn(listed, name));
  }

  names(folder: string): string[] {
    return [...(this.#list(folder)?.entries.keys() ?? [])].sort();
  }

  /** The nearest package that has a name. Others only set a folder's module format. */
  packageOf(folder: string): Package | undefined {
    return remember(this.#packages, folder, () => {
      const file = path.join(folder, 'package.json');
      const manifest = fs.existsSync(file) ? quietly(() => readText(file)) : undefined;
      const name = manifest && nameIn(manifest);
      if (name) return { name, root: folder, manifest };
      const parent = path.dirname(folder);
      return parent === folder ? undefined : this.packageOf(parent);
    });
  }

  #list(folder: string): Folder | undefined {
    return remember(this.#folders, folder, () => {
      try {
        const entries = fs.readdirSync(folder, { withFileTypes: true });
        return {
          realPath: fs.realpathSync(folder),
          entries: new Map(entries.map((entry) => [entry.name, entry])),
          files: new Map(),
        };
      } catch {
        return undefined;
      }
    });
  }
}

function realFileIn({ realPath, entries }: Folder, name: string): string | undefined {
  const entry = entries.get(name);
  if (!entry || entry.isDirectory()) return undefined;
  const file = realPath.endsWith(path.sep) ? realPath + name : realPath + path.sep + name;
  if (!entry.isSymbolicLink()) return file;
  return fs.existsSync(file) ? fs.realpathSync(file) : undefined;
}

function nameIn(manifest: string): string | undefined {
  try {
    const { name } = JSON.parse(manifest);
    return typeof name === 'string' ? name : undefined;
  } catch {
    return undefined;
  }
}

export function isInstalled(file: string): boolean {
  return file.includes(`${path.sep}node_modules${path.sep}`);
}
