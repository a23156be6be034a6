/** The code cache's part in a build. Whatever goes wrong with it is a warning, and leaves a program that runs. */
import path from 'node:path';
import type { EntryPoint } from '../../compiler/analysis/entry-point.js';
import { startOf, warning } from '../../compiler/diagnostics/diagnostic.js';
import { isPublishedJavaScript } from '../../compiler/inputs.js';
import { bundle, type Bundle } from '../bundle/bundle.js';
import type { Job } from '../bundle/job.js';
import { portableSource } from '../bundle/source-paths.js';
import { writeAll, type OutputFile } from '../write.js';
import type { SampleEvent } from './events.js';
import { addCodeCache } from './index.js';
import { startMethods } from './start-methods.js';

/** Below this, minified code compiles in less time than the loader takes. */
const SMALLEST_BYTES = 50_000;
const TOO_SMALL = `a bundle under ${SMALLEST_BYTES / 1000} kB starts faster without a cache`;

export interface WarmableBundle extends Bundle {
  /** Once the files are written: replaces the cache with that of a warm run, and gives the new files. */
  warm?(events: readonly SampleEvent[]): readonly OutputFile[];
}

export async function bundleWithCache(job: Job, points: readonly EntryPoint[]): Promise<WarmableBundle> {
  const { target, settings, problems } = job;
  const warn = (what: string, cause: string): void =>
    problems.report(warning('code-cache-skipped', startOf(target.entry), `${what}, because ${cause}`));
  const withoutCache = (): Promise<Bundle> =>
    bundle({ ...job, settings: { ...settings, codeCache: undefined } });
  const whole = await bundle(job);
  if (problems.hasErrors) return whole;

  const chunk = whole.chunks[0]!;
  const [late] = whole.lateExternals;
  const cached = late
    ? { failure: `it would load the external package '${late}' at start, which is now loaded on demand` }
    : addCodeCache({
        chunk,
        file: target.file,
        format: settings.format,
        methods: startMethods(points),
        generated: [...job.modules.generated.keys()],
        isEager: eagerSources(job, whole),
      });
  if ('failure' in cached) {
    warn('this entry gets no code cache', cached.failure);
    return withoutCache();
  }
  const isSmall = chunk.code.length < SMALLEST_BYTES;
  // A build that is not minified is not one to deploy, and gets what it asks for.
  if (isSmall && settings.minify) return noted(await withoutCache(), `${TOO_SMALL}, so this one has none`);
  const assets = whole.files.filter(({ file }) => file !== target.file && file !== `${target.file}.map`);
  return {
    ...(isSmall ? noted(whole, `${TOO_SMALL}, so --minify would leave it out`) : whole),
    files: [...assets, ...cached.files],
    warm(events) {
      const cache = cached.warm(settings.root, events);
      if ('failure' in cache) {
        warn('the cache was made without a warm run', cache.failure);
        return [];
      }
      if (cache.refusal) warn('the cache may lack what a good call runs', cache.refusal);
      writeAll(cache.files);
      return cache.files;
    },
  };
}

function noted(own: Bundle, note: string): Bundle {
  return { ...own, notes: [...own.notes, note] };
}

/** The compiler cannot follow calls through packages, so it compiles all that a start loads of them. */
function eagerSources({ target, settings }: Job, { startModules }: Bundle): (source: string) => boolean {
  const mapFile = `${target.file}.map`;
  const sourceOf = (id: string): string =>
    portableSource(path.relative(path.dirname(mapFile), id), mapFile, settings.root);
  const sources = new Set(startModules.filter(isPublishedJavaScript).map(sourceOf));
  return (source) => sources.has(source);
}
