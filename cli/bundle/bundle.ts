/** One entry through Rolldown, in memory. */
import path from 'node:path';
import {
  rolldown,
  type OutputChunk,
  type Plugin,
  type RolldownBuild,
  type RolldownLog,
  type RolldownOutput,
} from 'rolldown';
import { reach } from '../../compiler/memo.js';
import type { OutputFile } from '../write.js';
import { LateBuiltins } from './builtins/index.js';
import { EsBuilds } from './es-builds/index.js';
import { esBuildList } from './es-builds/list.js';
import { reportEsBuilds } from './es-builds/report.js';
import type { Changes, Job } from './job.js';
import { lateExternalsPlugin } from './late-externals.js';
import { reportErrors, reportWarnings } from './messages.js';
import { inputOptions, outputOptions } from './options.js';
import { bundlerPlugins } from './plugins.js';
import { startChunkPlugin } from './start-chunk.js';
import { TypeExports } from './type-exports.js';

export interface Bundle {
  /** The entry comes last, so that it is written after the chunks that it loads. */
  readonly files: readonly OutputFile[];
  /** Every file that the bundler read, even if it failed or kept nothing of one. */
  readonly inputs: readonly string[];
  readonly chunks: readonly OutputChunk[];
  /** The modules that the entry reaches without an `import()`. */
  readonly startModules: readonly string[];
  /** Under `--code-cache`, the external packages that having one chunk would load too early. */
  readonly lateExternals: readonly string[];
  /** For the summary: what would have made it start faster, and was not done. */
  readonly notes: readonly string[];
  /** The packages that it imports from the list of ES module builds. */
  readonly listedPackages: readonly string[];
}

/** What earlier tries have shown. Nearly always there is one try. */
interface Lessons {
  readonly esBuilds: EsBuilds;
  readonly builtins: LateBuiltins;
  readonly typeExports: TypeExports;
}

/** Faults go to the job's `problems`, and leave the bundle empty. */
export function bundle(job: Job): Promise<Bundle> {
  const esBuilds = new EsBuilds(esBuildList(job.settings.esBuilds, job.settings.noEsBuilds));
  return attempt(job, { esBuilds, builtins: new LateBuiltins(), typeExports: new TypeExports() });
}

async function attempt(job: Job, lessons: Lessons): Promise<Bundle> {
  const { esBuilds, builtins, typeExports } = lessons;
  // The other lessons change the modules' code, and with it the places that this one has noted.
  const startAfresh = (): Promise<Bundle> => attempt(job, { ...lessons, typeExports: new TypeExports() });
  const changes: Changes = new Map();
  const warnings: RolldownLog[] = [];
  const lateExternals: string[] = [];
  const inputs: string[] = [];
  const startModules: string[] = [];
  const build = await rolldown({
    ...inputOptions(job.target, job.settings),
    plugins: [
      ...bundlerPlugins(job, changes),
      esBuilds.plugin(),
      builtins.plugin(job, changes, esBuilds),
      ...typeExports.plugins(),
      graphPlugin(job, inputs, startModules),
      job.settings.codeCache ? lateExternalsPlugin(lateExternals) : startChunkPlugin(),
    ],
    onLog: (level, log) => void (level === 'warn' && warnings.push(log)),
  });
  const generated = await generate(build, job);
  if ([esBuilds.learn(), builtins.learn()].includes(true)) return startAfresh();
  if ('errors' in generated) {
    const { errors } = generated;
    // No code in the bundle uses the entry's own exports, so a mistyped one must not be dropped.
    if (typeExports.learn(errors.filter(({ id }) => id !== job.target.entry))) return attempt(job, lessons);
    if (esBuilds.learnFrom(errors)) return startAfresh();
    reportErrors(job, changes, errors, warnings);
    return { files: [], inputs, startModules, chunks: [], lateExternals: [], notes: [], listedPackages: [] };
  }
  const chunks = generated.output.filter((file) => file.type === 'chunk');
  reportWarnings(job, changes, warnings, chunks);
  const notes = reportEsBuilds(job, esBuilds);
  return {
    files: filesOf(generated.output, job.target.file),
    inputs,
    startModules,
    chunks,
    lateExternals,
    notes,
    listedPackages: esBuilds.imported,
  };
}

async function generate(build: RolldownBuild, job: Job): Promise<RolldownOutput | { errors: RolldownLog[] }> {
  try {
    return await build.generate(outputOptions(job.target, job.settings));
  } catch (thrown) {
    const { errors } = thrown as { errors?: RolldownLog[] };
    if (!errors) throw thrown;
    return { errors };
  } finally {
    await build.close();
  }
}

function graphPlugin({ modules, target }: Job, inputs: string[], startModules: string[]): Plugin {
  return {
    name: 'prewire:graph',
    buildEnd() {
      for (const id of this.getModuleIds())
        if (path.isAbsolute(id) && !modules.generated.has(id)) inputs.push(id);
      for (const id of reach([target.entry], (own) => this.getModuleInfo(own)?.importedIds ?? []))
        startModules.push(id);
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
