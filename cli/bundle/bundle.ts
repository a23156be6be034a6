/** One entry through Rolldown, in memory. */
import path from 'node:path';
import {
  rolldown,
  type InputOptions,
  type OutputOptions,
  type RolldownLog,
  type RolldownOutput,
} from 'rolldown';
import type { OutputFile } from '../write.js';
import { chunkName } from './chunks.js';
import type { Changes, Job } from './job.js';
import { reportErrors, reportWarnings } from './messages.js';
import { bundlerPlugins } from './plugins.js';
import { portableSource } from './source-paths.js';

export interface Bundle {
  /** The entry comes last, so that it is written after the chunks that it loads. */
  readonly files: readonly OutputFile[];
  readonly inputs: readonly string[];
}

/** Faults go to the job's `problems`, and leave the bundle empty. */
export async function bundle(job: Job): Promise<Bundle> {
  const changes: Changes = new Map();
  const warnings: RolldownLog[] = [];
  const build = await rolldown({
    ...inputOptions(job),
    plugins: bundlerPlugins(job, changes),
    onLog: (level, log) => void (level === 'warn' && warnings.push(log)),
  });
  try {
    const { output } = await build.generate(outputOptions(job));
    const chunks = output.filter((file) => file.type === 'chunk');
    reportWarnings(job, changes, warnings, chunks);
    return { files: filesOf(output, job.target.file), inputs: chunks.flatMap((chunk) => chunk.moduleIds) };
  } catch (thrown) {
    const { errors } = thrown as { errors?: RolldownLog[] };
    if (!errors) throw thrown;
    reportErrors(job, changes, errors, warnings);
    return { files: [], inputs: [] };
  } finally {
    await build.close();
  }
}

function inputOptions({ target, settings }: Job): InputOptions {
  // CommonJS packages expect these, and an ES module has neither. Rolldown supplies `require` itself.
  const commonJsNames = { __dirname: 'import.meta.dirname', __filename: 'import.meta.filename' };
  return {
    input: target.entry,
    cwd: settings.root,
    platform: 'node',
    external: settings.external.map(packagePattern),
    makeAbsoluteExternalsRelative: false,
    transform: { target: 'node20.19', define: settings.format === 'esm' ? commonJsNames : {} },
    // Its comments would name each module by a path that depends on where packages are linked from.
    experimental: { attachDebugInfo: 'none' },
  };
}

function outputOptions({ target, settings }: Job): OutputOptions {
  const keepNames = { class: true, function: false };
  return {
    dir: path.dirname(target.file),
    format: settings.format,
    entryFileNames: path.basename(target.file),
    chunkFileNames: chunkName(target.file, '[name]', '[hash]', path.extname(target.file)),
    hashCharacters: 'hex',
    keepNames: true,
    minify: settings.minify && { mangle: { keepNames }, compress: { keepNames } },
    comments: { legal: true, annotation: !settings.minify, jsdoc: false },
    sourcemap: true,
    sourcemapPathTransform: (source, mapFile) => portableSource(source, mapFile, settings.root),
  };
}

/** Matches the package and its subpaths. */
function packagePattern(name: string): RegExp {
  const escaped = name.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replaceAll('*', '.*');
  return new RegExp(`^${escaped}(?:/|$)`);
}

function filesOf(output: RolldownOutput['output'], entryFile: string): OutputFile[] {
  return output
    .map((item) => ({
      file: path.join(path.dirname(entryFile), item.fileName),
      content: item.type === 'chunk' ? item.code : item.source,
    }))
    .sort((a, b) => Number(a.file === entryFile) - Number(b.file === entryFile));
}
