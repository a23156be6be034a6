/** `prewire/compiler`: the compiler as one function, for tools of your own. */
import path from 'node:path';
import { locateDiagnostics, type LocatedDiagnostic } from './diagnostics/locate.js';
import { Problems } from './diagnostics/problems.js';
import { DEFAULT_ENTRY, realPath, rootAbove } from './inputs.js';
import type { Output } from './model.js';
import { compareText, relativePath } from './paths.js';
import { createProject } from './project.js';

export type { LocatedDiagnostic as Diagnostic };

export interface CompileOptions {
  /** The folder of the project's `package.json`. Default: the nearest one from the current folder. */
  root?: string;
  /** Relative to the root. Default: `src/main.ts`. */
  entries?: readonly string[];
  profiles?: readonly string[];
  /** Properties to bake in, above the configuration files. */
  set?: Readonly<Record<string, string>>;
}

/** Every path is relative to the root, with forward slashes. */
export interface CompileResult {
  /** False when a diagnostic is an error. There is no code then. */
  readonly ok: boolean;
  /** Generated JavaScript. The paths are those that `modules` import; no such files exist. */
  readonly wiring: readonly { readonly path: string; readonly code: string }[];
  /** The files that change, still TypeScript if they were, with their source maps as JSON text. */
  readonly modules: readonly { readonly path: string; readonly code: string; readonly map: string }[];
  readonly diagnostics: readonly LocatedDiagnostic[];
  /** Every file that was read. */
  readonly files: readonly string[];
}

/**
 * Compiles the applications that the entries start, as for one bundle. It writes no file, and bad input
 * gives diagnostics rather than an exception.
 *
 * @example
 * const { wiring, diagnostics } = await compile({ entries: ['src/main.ts'], profiles: ['prod'] });
 */
export async function compile(options: CompileOptions = {}): Promise<CompileResult> {
  const root = options.root === undefined ? rootAbove('.') : realPath(options.root);
  const entries = (options.entries ?? [DEFAULT_ENTRY]).map((entry) => realPath(path.resolve(root, entry)));
  const analysis = createProject({ root, profiles: options.profiles, set: options.set }).analyse(entries);
  const problems = new Problems();
  for (const diagnostic of analysis.diagnostics) problems.report(diagnostic);
  const code = analysis.hasErrors
    ? undefined
    : problems.attempt(() => codeOf(analysis.output(entries), root));
  return {
    ok: code !== undefined,
    wiring: code?.wiring ?? [],
    modules: code?.modules ?? [],
    diagnostics: locateDiagnostics(problems.all(), { root, textOf: (file) => analysis.textOf(file) }),
    files: analysis.files.map((file) => relativePath(root, file)).sort(compareText),
  };
}

function codeOf(output: Output, root: string): Pick<CompileResult, 'wiring' | 'modules'> {
  return {
    wiring: [...output.generated].map(([id, code]) => ({ path: relativePath(root, id), code })),
    modules: output.modules().flatMap((file) => {
      const changed = output.transform(file);
      return changed ? [{ path: relativePath(root, file), code: changed.code, map: changed.map }] : [];
    }),
  };
}
