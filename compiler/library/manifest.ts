/** The manifest's format, which docs/manifest.md describes. Version 1 must stay readable for good. */
import fs from 'node:fs';
import path from 'node:path';
import { fail, startOf } from '../diagnostics/diagnostic.js';
import type { Library, LibraryClass } from './model.js';
import { isRecord, parseJson, type Package } from './package.js';

export const MANIFEST_VERSION = 1;
const MAX_MANIFEST_MEGABYTES = 64;

export interface Manifest {
  readonly version: number;
  readonly autoConfigurations: readonly ManifestEntry[];
  readonly hooks: readonly ManifestEntry[];
  readonly beans: readonly ManifestEntry[];
  readonly annotations: readonly ManifestEntry[];
  readonly extensions: readonly ManifestEntry[];
  readonly modules: Readonly<Record<string, string>>;
}

export interface ManifestEntry {
  /** A key of `modules`: a POSIX path from the package's root. */
  readonly module: string;
  readonly name: string;
  /** Set for a bean that a `@Bean` method of the class makes. */
  readonly method?: string;
}

/** The absolute form of a relative path, unless it leaves the folder. */
export function pathInside(folder: string, relative: string): string | undefined {
  if (path.win32.isAbsolute(relative) || relative.includes('\\') || relative.includes('\0')) return undefined;
  const file = path.resolve(folder, relative);
  return file.startsWith(folder + path.sep) ? file : undefined;
}

/** Where a package says that its manifest is. Throws `invalid-manifest`. */
export function manifestFileOf(owner: Package): string {
  const file = typeof owner.manifest === 'string' ? pathInside(owner.root, owner.manifest) : undefined;
  if (file !== undefined) return file;
  const message = `"prewire.manifest" of package ${owner.name} is not a relative path inside the package`;
  return fail('invalid-manifest', startOf(owner.file), message, {
    help: 'write it as "prewire": { "manifest": "./dist/prewire.json" }',
  });
}

/** Throws `invalid-manifest`. */
export function readLibrary(owner: Package): Library {
  const manifestFile = manifestFileOf(owner);
  const reject = (
    fault: string,
    help = `reinstall ${owner.name}, or rebuild it with aot-build --lib`,
  ): never =>
    fail('invalid-manifest', startOf(manifestFile), `the manifest of package ${owner.name} ${fault}`, {
      help,
    });

  const manifest = parseJson(readManifest(owner, manifestFile));
  if (manifest === undefined) return reject('is not valid JSON');
  if (!isRecord(manifest)) return reject('is not a JSON object');
  const { version } = manifest;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    return reject('has no valid "version"');
  if (version > MANIFEST_VERSION) {
    const fault = `has version ${version}, and this prewire reads up to version ${MANIFEST_VERSION}`;
    return reject(fault, `upgrade prewire, or install an older ${owner.name}`);
  }

  if (!isRecord(manifest.modules)) return reject('has no "modules" object');
  const modules = new Map<string, string>();
  for (const [key, text] of Object.entries(manifest.modules)) {
    const shown = JSON.stringify(key);
    const file = pathInside(owner.root, key) ?? reject(`describes ${shown}, which is outside the package`);
    modules.set(file, typeof text === 'string' ? text : reject(`has no text for ${shown}`));
  }

  const classesIn = (list: string): LibraryClass[] => {
    const entries = manifest[list];
    if (!Array.isArray(entries)) return reject(`has no "${list}" list`);
    return entries.map((entry: unknown) => {
      if (!isRecord(entry) || typeof entry.module !== 'string' || typeof entry.name !== 'string')
        return reject(`has an entry in "${list}" without a "module" and a "name"`);
      const file = pathInside(owner.root, entry.module);
      if (file !== undefined && modules.has(file)) return { file, name: entry.name };
      return reject(`lists ${JSON.stringify(entry.module)} in "${list}" but not in "modules"`);
    });
  };
  return {
    name: owner.name,
    root: owner.root,
    manifestFile,
    modules,
    autoConfigurations: classesIn('autoConfigurations'),
    hooks: classesIn('hooks'),
  };
}

function readManifest(owner: Package, file: string): Buffer {
  let fault = `is larger than ${MAX_MANIFEST_MEGABYTES} MB`;
  try {
    const stats = fs.statSync(file);
    if (!stats.isFile()) fault = 'is not a file';
    else if (stats.size <= MAX_MANIFEST_MEGABYTES * 2 ** 20) return fs.readFileSync(file);
  } catch (thrown) {
    fault = (thrown as NodeJS.ErrnoException).code === 'ENOENT' ? 'is missing' : 'cannot be read';
  }
  const message = `the manifest of package ${owner.name}, ${String(owner.manifest)}, ${fault}`;
  return fail('invalid-manifest', startOf(owner.file), message, {
    help: `run aot-build --lib in ${owner.name}, and see that its published files include the manifest`,
  });
}
