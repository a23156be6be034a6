/** Which files a library is built from, and where each goes. */
import path from 'node:path';
import glob from 'fast-glob';
import { error, fail, startOf, warning } from '../../diagnostics/diagnostic.js';
import type { Problems } from '../../diagnostics/problems.js';
import { isInside } from '../../inputs.js';
import { compareText, relativePath } from '../../paths.js';
import { isDeclarationFile } from '../../source/parse.js';
import { manifestFileOf } from '../manifest.js';
import { readPackage, type Package } from '../package.js';

/** All absolute, with symlinks resolved. */
export interface Folders {
  readonly root: string;
  readonly sourceDir: string;
  readonly outDir: string;
}

export interface Layout extends Folders {
  readonly owner: Package;
  readonly manifestFile: string;
  /** The files to compile, in scanning order. */
  readonly modules: ReadonlySet<string>;
  /** Declaration files and CommonJS, which are copied as they are. */
  readonly verbatim: ReadonlySet<string>;
}

const SKIPPED = ['**/node_modules/**', '**/__tests__/**', '**/*.test.*', '**/*.spec.*'];

export function layoutOf(folders: Folders, problems: Problems): Layout {
  const { root, sourceDir, outDir } = folders;
  const place = startOf(path.join(root, 'package.json'));
  const shown = (file: string): string => relativePath(root, file) || '.';
  const owner =
    readPackage(root) ?? fail('invalid-library', place, 'package.json is missing or not valid JSON');
  if (!isInside(root, outDir) || isInside(outDir, sourceDir) || isInside(sourceDir, outDir)) {
    const message = `the output folder, ${shown(outDir)}, must be inside the package and apart from ${shown(sourceDir)}/`;
    fail('invalid-library', place, message);
  }
  checkPackage(owner, `./${shown(outDir)}/prewire.json`, problems);

  const files = glob
    .sync('**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}', { cwd: sourceDir, ignore: SKIPPED, suppressErrors: true })
    .sort(compareText)
    .map((name) => path.join(sourceDir, name));
  const verbatim = new Set(files.filter((file) => isDeclarationFile(file) || file.endsWith('.cjs')));
  const modules = new Set(files.filter((file) => !verbatim.has(file)));
  if (modules.size === 0) fail('invalid-library', place, `there is no source file in ${shown(sourceDir)}/`);
  checkModules(folders, modules, problems);

  const manifestFile = manifestFileOf(owner);
  if (!manifestFile.endsWith('.json') || /^(package|tsconfig)\.json$/.test(path.basename(manifestFile)))
    fail('invalid-library', place, `the manifest needs a JSON file of its own, not ${shown(manifestFile)}`);
  return { ...folders, owner, manifestFile, modules, verbatim };
}

function checkPackage({ json, file, manifest }: Package, suggested: string, problems: Problems): void {
  const place = startOf(file);
  if (typeof json.name !== 'string') {
    const help = 'add a "name": applications refer to its classes as name#Class';
    problems.report(error('invalid-library', place, 'package.json has no name', { help }));
  }
  if (json.type !== 'module') {
    // Without any `type`, Node still recognises an ES module by its syntax.
    const report = json.type === undefined ? warning : error;
    const message = 'a library is built as ES modules, which package.json does not declare';
    problems.report(report('invalid-library', place, message, { help: 'set "type": "module"' }));
  }
  if (manifest === undefined) {
    fail(
      'invalid-library',
      place,
      'package.json names no manifest, so no application would find this library',
      {
        help: `add "prewire": { "manifest": ${JSON.stringify(suggested)} }`,
      },
    );
  }
}

function checkModules(folders: Folders, modules: ReadonlySet<string>, problems: Problems): void {
  const origins = new Map<string, string>();
  for (const file of modules) {
    const script = scriptOf(folders, file);
    const refuse = (message: string, help: string): void =>
      problems.report(error('invalid-library', startOf(file), message, { help }));
    if (file.endsWith('.cts')) refuse('a library cannot have CommonJS TypeScript', 'rename it to .ts');
    if (origins.has(script)) {
      const [other, output] = [origins.get(script)!, script].map((each) => relativePath(folders.root, each));
      refuse(`this file and ${other} would both become ${output}`, 'rename or delete one');
    }
    origins.set(script, file);
  }
}

/** The same place in the output folder. */
export function mirrorOf({ sourceDir, outDir }: Folders, file: string): string {
  return path.join(outDir, path.relative(sourceDir, file));
}

/** The JavaScript that a source file becomes, or that a declaration file describes. */
export function scriptOf(folders: Folders, file: string): string {
  return mirrorOf(folders, file).replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, '.$1js');
}

export function declarationsOf(script: string): string {
  return script.replace(/\.(m?)js$/, '.d.$1ts');
}
