/** The options that say what to compile, shared by every command that analyses a project. */
import path from 'node:path';
import { DEFAULT_ENTRY, isInside, realPath, rootAbove } from '../compiler/inputs.js';
import type { Analysis, ProjectOptions } from '../compiler/model.js';
import { relativePath } from '../compiler/paths.js';
import { UsageError, type Arguments, type Options } from './arguments.js';
import { withProgress } from './terminal.js';

export const ANALYSING = 'Analysing the sources';

export const PROJECT_OPTIONS: Options = {
  profile: { value: 'A,B', help: 'Activate these profiles' },
  set: { value: 'KEY=VALUE', help: 'Bake in a property, above the configuration files; repeatable' },
  'out-dir': { value: 'DIR', help: 'The output folder, which scanning passes over (default: dist)' },
};

export interface ProjectRequest extends ProjectOptions {
  readonly outDir: string;
  /** Absolute, without repeats. */
  readonly entries: readonly string[];
}

/** Paths that were typed are relative to the current folder, and defaults to the project's root. */
export function readProjectRequest(args: Arguments, typedEntries = args.positionals): ProjectRequest {
  const typed = [...new Set(typedEntries.map(realPath))];
  const root = commonRoot(typed);
  const entries = typed.length > 0 ? typed : [realPath(path.join(root, DEFAULT_ENTRY))];
  const outDir = realPath(args.value('out-dir') ?? path.join(root, 'dist'));
  const covered = entries.find((entry) => isInside(outDir, entry));
  if (covered !== undefined) {
    throw new UsageError(`the output folder holds the entry ${relativePath(root, covered)}; choose another`);
  }
  const profiles = args.has('profile') ? args.list('profile') : undefined;
  return { root, entries, outDir, profiles, set: Object.fromEntries(args.values('set').map(readSetting)) };
}

export function analyse({ entries, ...options }: ProjectRequest): Promise<Analysis> {
  return withProgress(ANALYSING, async () => {
    // Loaded late, so that help and wrong usage don't wait for the parser.
    const { createProject } = await import('../compiler/project.js');
    return createProject(options).analyse(entries);
  });
}

function commonRoot(entries: readonly string[]): string {
  const [root = rootAbove('.'), other] = new Set(entries.map((entry) => rootAbove(path.dirname(entry))));
  if (other === undefined) return root;
  const [first, second] = [root, other].map((folder) => relativePath('.', path.join(folder, 'package.json')));
  throw new UsageError(`the entries belong to two projects, ${first} and ${second}; build each by itself`);
}

function readSetting(text: string): [key: string, value: string] {
  const split = text.indexOf('=');
  const key = text.slice(0, Math.max(split, 0)).trim();
  // The text is not repeated in the message, since it may be a secret that lost its key.
  if (key === '') throw new UsageError('--set takes KEY=VALUE');
  return [key, text.slice(split + 1)];
}
