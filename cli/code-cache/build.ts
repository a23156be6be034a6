/** The code cache's part in a build. Whatever goes wrong with it is a warning, and leaves a program that runs. */
import type { EntryPoint } from '../../compiler/analysis/entry-point.js';
import { startOf, warning } from '../../compiler/diagnostics/diagnostic.js';
import { bundle, type Bundle } from '../bundle/bundle.js';
import type { Job } from '../bundle/job.js';
import { writeAll, type OutputFile } from '../write.js';
import type { Failure } from './compile.js';
import { addCodeCache } from './index.js';
import { startMethods } from './start-methods.js';

export interface WarmableBundle extends Bundle {
  /** Once the files are written: replaces the cache with that of a warm run, and gives it. */
  warm?(): OutputFile | undefined;
}

export async function bundleWithCache(job: Job, points: readonly EntryPoint[]): Promise<WarmableBundle> {
  const { target, settings, problems } = job;
  const warn = (what: string, { failure }: Failure): undefined => {
    problems.report(warning('code-cache-skipped', startOf(target.entry), `${what}, because ${failure}`));
  };
  const whole = await bundle(job);
  if (problems.hasErrors) return whole;

  const [late] = whole.lateExternals;
  const cached = late
    ? { failure: `it would load the external package '${late}' at start, which is now loaded on demand` }
    : addCodeCache({
        chunk: whole.chunks[0]!,
        file: target.file,
        format: settings.format,
        methods: startMethods(points),
        generated: [...job.modules.generated.keys()],
      });
  if ('failure' in cached) {
    warn('this entry gets no code cache', cached);
    return bundle({ ...job, settings: { ...settings, codeCache: undefined } });
  }
  const assets = whole.files.filter(({ file }) => file !== target.file && file !== `${target.file}.map`);
  return {
    ...whole,
    files: [...assets, ...cached.files],
    warm() {
      const cache = cached.warm(settings.root);
      if ('failure' in cache) return warn('the cache was made without a warm run', cache);
      writeAll([cache]);
      return cache;
    },
  };
}
