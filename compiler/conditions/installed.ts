import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import semver from 'semver';
import type { Sources } from '../source/sources.js';

export class InvalidSpecifier extends Error {}

export interface ModuleSearch {
  readonly found: boolean;
  /** Why not, when something of that name is there. */
  readonly reason?: string;
  /** What a watcher must watch, since the answer may change with them. Some may not exist. */
  readonly files: string[];
}

interface Request {
  /** What an `import` would name. */
  readonly module: string;
  readonly packageName?: string | undefined;
  readonly range?: string | undefined;
  readonly exportName?: string | undefined;
}

/** A leading `#` starts an entry of `imports`; a later one starts the name of an export. */
const REQUEST = /^(?<target>#?[^#]+)(?:#(?<exportName>[\p{ID_Continue}$]+))?$/u;
const PACKAGE = /^(?<name>(?:@[^\s/@]*\/)?[^\s/@]+)(?<subpath>(?:\/[^\s/@]+)*)(?:@(?<range>.*))?$/;
const FILE = /^(?:\.{1,2}(?:\/|$)|\/|#)/;

/** Answers `@ConditionalOnModule` from files alone: the module is never loaded. */
export function findModule(sources: Sources, specifier: string, importer: string): ModuleSearch {
  const { module, packageName, range, exportName } = parseRequest(specifier);
  const candidates =
    packageName && !isBuiltin(module) && !module.includes(':')
      ? manifestCandidates(packageName, importer)
      : [];
  const manifest = candidates.find((file) => fs.existsSync(file));
  const files = manifest ? [manifest] : candidates;
  const missing = (reason?: string): ModuleSearch => ({ found: false, ...(reason && { reason }), files });

  if (!isBuiltin(module)) {
    if (module.startsWith('node:')) return missing('the Node that runs the build has no such module');
    const target = sources.resolveImport(module, importer);
    const file = target.kind === 'missing' ? undefined : target.file;
    if (!file || /\.d\.[cm]?ts$/.test(file)) {
      return missing(manifest && `${packageName} is installed, but '${module}' cannot be imported`);
    }
    files.push(file);
  }
  if (range !== undefined) {
    const version = manifest && versionIn(manifest);
    if (!version) return missing('its version is not known');
    if (!semver.satisfies(version, range, { includePrerelease: true })) {
      return missing(`version ${version} is installed`);
    }
  }
  if (exportName && !sources.hasExport(module, exportName, importer)) {
    return missing(`'${module}' declares no export named ${exportName}`);
  }
  return { found: true, files };
}

function parseRequest(specifier: string): Request {
  const invalid = (cause: string): never => {
    throw new InvalidSpecifier(`'${specifier}' is not a module specifier: ${cause}`);
  };
  const forms = "write it like 'pg', 'pg/lib/x', 'pg@^8', 'pg#Pool' or './file.js'";
  const { target, exportName } = REQUEST.exec(specifier)?.groups ?? invalid(forms);
  if (FILE.test(target!)) return { module: target!, exportName };

  const { name, subpath, range } = PACKAGE.exec(target!)?.groups ?? invalid(forms);
  if (name!.endsWith(':')) invalid(forms);
  if (range !== undefined && (range.trim() === '' || semver.validRange(range) === null)) {
    invalid(`'${range}' is not a range of versions`);
  }
  if (range !== undefined && name!.startsWith('node:')) invalid('a module of the host has no version');
  return { module: name! + subpath!, packageName: name, range, exportName };
}

/** Where Node looks for the package, nearest first. Its `exports` may hide `package.json` from a resolver. */
function manifestCandidates(name: string, importer: string): string[] {
  const candidates: string[] = [];
  for (let folder = path.dirname(importer); ; folder = path.dirname(folder)) {
    candidates.push(path.join(folder, 'node_modules', name, 'package.json'));
    if (path.dirname(folder) === folder) return candidates;
  }
}

function versionIn(manifest: string): string | undefined {
  try {
    const { version } = JSON.parse(fs.readFileSync(manifest, 'utf8').replace(/^\uFEFF/, ''));
    return semver.valid(version) ?? undefined;
  } catch {
    return undefined;
  }
}
