/** `aot-build --lib`: everything about it that touches the disk or starts a process. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fail, startOf, type Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { Problems } from '../compiler/diagnostics/problems.js';
import { isInside, realPath } from '../compiler/inputs.js';
import { compileLibrary } from '../compiler/library/build.js';
import { declarationsOf, type Folders } from '../compiler/library/compile/layout.js';
import { foldersUpFrom } from '../compiler/library/installed.js';
import { readLibrary } from '../compiler/library/manifest.js';
import { openLibraries } from '../compiler/library/open.js';
import { readPackage } from '../compiler/library/package.js';
import { ModuleCache } from '../compiler/source/module-cache.js';
import { openSources } from '../compiler/source/open.js';
import { writeAll } from './write.js';

const TSC_TIMEOUT_MS = 600_000;

export interface LibraryOptions {
  /** The folder of the library's `package.json`. The other two are relative to it, or absolute. */
  readonly root: string;
  /** Default `dist`. */
  readonly outDir?: string;
  /** Default `src`. */
  readonly sourceDir?: string;
}

export interface LibraryResult {
  readonly diagnostics: readonly Diagnostic[];
  textOf(file: string): string | undefined;
  /** The absolute paths that were written. None when there are errors. */
  readonly files: string[];
}

export async function buildLibrary(options: LibraryOptions): Promise<LibraryResult> {
  const root = realPath(options.root);
  const folders: Folders = {
    root,
    sourceDir: realPath(path.resolve(root, options.sourceDir ?? 'src')),
    outDir: realPath(path.resolve(root, options.outDir ?? 'dist')),
  };
  const sources = openSources({ root, cache: new ModuleCache(), libraries: openLibraries(root) });
  const output = compileLibrary(sources, folders, (files, all) => inferDeclarations(root, files, all));

  const problems = new Problems();
  for (const diagnostic of output.diagnostics) problems.report(diagnostic);
  const files = [...output.files].map(([file, content]) => ({ file, content }));
  if (!problems.hasErrors) problems.attempt(() => writeAll(files, earlierOutput(folders)));
  return {
    diagnostics: problems.all(),
    textOf: (file) => sources.textOf(file),
    files: problems.hasErrors ? [] : [...output.files.keys()],
  };
}

/** What the last build compiled, so that a deleted source leaves nothing behind to be published. */
function earlierOutput({ root, outDir }: Folders): string[] {
  const earlier = new Problems().attempt(() => readLibrary(readPackage(root)!));
  const scripts = [...(earlier?.modules.keys() ?? [])].filter((file) => isInside(outDir, file));
  return scripts.flatMap((script) => [script, `${script}.map`, declarationsOf(script)]);
}

/** Runs the library's own `tsc`, or else the one on the path. Undefined when there is neither. */
function inferDeclarations(
  root: string,
  files: readonly string[],
  all: readonly string[],
): Map<string, string> | undefined {
  // tsc looks for `@types` packages above its configuration, so that has to be inside the library.
  const folder = temporaryFolder(root);
  try {
    const project = path.join(folder, 'tsconfig.json');
    fs.writeFileSync(project, JSON.stringify(declarationProject(root, folder, all)));
    const printed = runTsc(root, ['--project', project, '--pretty', 'false']);
    if (printed === undefined) return undefined;
    const texts = files.map((file): [string, string] => {
      const mirror = path.join(folder, file.slice(path.parse(root).root.length));
      const written = mirror.replace(/\.(m?)tsx?$/, '.d.$1ts');
      if (fs.existsSync(written)) return [file, fs.readFileSync(written, 'utf8')];
      return fail('missing-declarations', startOf(file), "tsc could not write this file's .d.ts", {
        notes: printed.split(/\r?\n/).filter(Boolean).slice(0, 10),
      });
    });
    return new Map(texts);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function temporaryFolder(root: string): string {
  try {
    return fs.mkdtempSync(path.join(root, '.prewire-'));
  } catch {
    return fail(
      'unwritable-file',
      startOf(path.join(root, 'package.json')),
      'cannot make a folder here for tsc',
    );
  }
}

function declarationProject(root: string, outDir: string, files: readonly string[]): object {
  const own = path.join(root, 'tsconfig.json');
  const hasOwn = fs.existsSync(own);
  const defaults = { strict: true, target: 'es2022', module: 'preserve', allowImportingTsExtensions: true };
  return {
    extends: hasOwn ? own : undefined,
    files,
    compilerOptions: {
      ...(hasOwn ? {} : defaults),
      declaration: true,
      emitDeclarationOnly: true,
      // Checking types is the job of the library's own `tsc` run, as it is for an application.
      noCheck: true,
      noEmit: false,
      noEmitOnError: false,
      isolatedDeclarations: false,
      declarationMap: false,
      composite: false,
      incremental: false,
      tsBuildInfoFile: null,
      outFile: null,
      newLine: 'lf',
      // For an imported file outside `rootDir`, tsc would write beside the source.
      rootDir: path.parse(root).root,
      outDir,
      declarationDir: outDir,
    },
  };
}

function runTsc(root: string, args: readonly string[]): string | undefined {
  const candidates = [...foldersUpFrom(root)].map((folder) =>
    path.join(folder, 'node_modules/typescript/bin/tsc'),
  );
  const script = candidates.find((file) => fs.existsSync(file));
  const options = { cwd: root, encoding: 'utf8', timeout: TSC_TIMEOUT_MS, maxBuffer: 1 << 26 } as const;
  const result = script
    ? spawnSync(process.execPath, [script, ...args], options)
    : spawnSync('tsc', args, options);
  if ((result.error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') return undefined;
  return result.error?.message ?? result.stdout + result.stderr;
}
