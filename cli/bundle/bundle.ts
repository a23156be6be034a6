/** One entry through Rolldown, in memory. */
import path from 'node:path';
import { rolldown, type OutputChunk, type Plugin, type RolldownLog, type RolldownOutput } from 'rolldown';
import type { OutputFile } from '../write.js';
import type { Changes, Job } from './job.js';
import { lateExternalsPlugin } from './late-externals.js';
import { reportErrors, reportWarnings } from './messages.js';
import { inputOptions, outputOptions } from './options.js';
import { bundlerPlugins } from './plugins.js';
import { TypeExports } from './type-exports.js';

export interface Bundle {
  /** The entry comes last, so that it is written after the chunks that it loads. */
  readonly files: readonly OutputFile[];
  /** Every file that the bundler read, even if it failed or kept nothing of one. */
  readonly inputs: readonly string[];
  readonly chunks: readonly OutputChunk[];
  /** Under `--code-cache`, the external packages that having one chunk would load too early. */
  readonly lateExternals: readonly string[];
}

/** Faults go to the job's `problems`, and leave the bundle empty. */
export async function bundle(job: Job, typeExports = new TypeExports()): Promise<Bundle> {
  const changes: Changes = new Map();
  const warnings: RolldownLog[] = [];
  const lateExternals: string[] = [];
  const inputs: string[] = [];
  const build = await rolldown({
    ...inputOptions(job.target, job.settings),
    plugins: [
      ...bundlerPlugins(job, changes),
      ...typeExports.plugins(),
      inputsPlugin(job, inputs),
      job.settings.codeCache && lateExternalsPlugin(lateExternals),
    ],
    onLog: (level, log) => void (level === 'warn' && warnings.push(log)),
  });
  try {
    const { output } = await build.generate(outputOptions(job.target, job.settings));
    const chunks = output.filter((file) => file.type === 'chunk');
    reportWarnings(job, changes, warnings, chunks);
    return {
      files: filesOf(output, job.target.file),
      inputs,
      chunks,
      lateExternals,
    };
  } catch (thrown) {
    const { errors } = thrown as { errors?: RolldownLog[] };
    if (!errors) throw thrown;
    // No code in the bundle uses the entry's own exports, so a mistyped one must not be dropped.
    if (typeExports.learn(errors.filter(({ id }) => id !== job.target.entry)))
      return await bundle(job, typeExports);
    reportErrors(job, changes, errors, warnings);
    return { files: [], inputs, chunks: [], lateExternals: [] };
  } finally {
    await build.close();
  }
}

function inputsPlugin({ modules }: Job, inputs: string[]): Plugin {
  return {
    name: 'prewire:inputs',
    buildEnd() {
      for (const id of this.getModuleIds())
        if (path.isAbsolute(id) && !modules.generated.has(id)) inputs.push(id);
    },
  };
}

function filesOf(output: RolldownOutput['output'], entryFile: string): OutputFile[] {
  return output
    .map((item) => ({
      file: path.join(path.dirname(entryFile), item.fileName),
      content: item.type === 'chunk' ? item.code : item.source,
    }))
    .sort((a, b) => Number(a.file === entryFile) - Number(b.file === entryFile));
}
