/** `--code-cache`: turns a bundle of one chunk into a loader, the code, and a V8 cache of what a start runs. */
import { createHash } from 'node:crypto';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { parseSync, type ESTree } from 'rolldown/utils';
import type { EntryPoint } from '../../compiler/analysis/entry-point.js';
import { startOf, warning } from '../../compiler/diagnostics/diagnostic.js';
import { Lines } from '../../compiler/diagnostics/lines.js';
import type { Bundle } from '../bundle/bundle.js';
import { chunkName } from '../bundle/chunks.js';
import type { Job } from '../bundle/job.js';
import { writeAll, type OutputFile } from '../write.js';
import { compile, warmRun, type CompileRequest } from './compile.js';
import { cacheFile, printLoader } from './loader.js';
import { findObstacle } from './obstacles.js';
import { MODULE_PREFIX, toScript } from './script.js';
import { startFunctions } from './start-functions.js';
import { startMethods } from './start-methods.js';

export interface CachedBundle {
  /** The loader comes last. */
  readonly files: readonly OutputFile[];
  /** Once the files are written: runs the application, and gives the cache that now replaces the first. */
  warm(): OutputFile | undefined;
}

/** Undefined, after a warning, when the bundle has to do without. */
export function addCodeCache(
  job: Job,
  bundle: Bundle,
  points: readonly EntryPoint[],
): CachedBundle | undefined {
  const { target, settings } = job;
  const contentOf = (file: string): string => String(bundle.files.find((own) => own.file === file)!.content);
  const plain = contentOf(target.file).replace(/\n\/\/# sourceMappingURL=.*\n?$/, '');
  const map = JSON.parse(contentOf(`${target.file}.map`));
  const sourceType = settings.format === 'cjs' ? 'commonjs' : 'module';
  const { program } = parseSync('bundle.js', plain, { sourceType, preserveParens: false });
  const obstacle = findObstacle(plain, program);
  if (obstacle) return warn(job, `this entry gets no code cache, because ${obstacle}`);

  const script = toScript(plain, program, settings.format);
  const hash = createHash('sha256').update(script.text).digest('hex').slice(0, 8);
  const codeName = chunkName(target.file, 'code', hash, '.cjs');
  const cacheName = chunkName(target.file, 'code', hash, '.cache');
  const text = `${script.text}\n//# sourceMappingURL=${encodeURIComponent(codeName)}.map\n`;
  const positions = startPositions(job, plain, program, new SourceMap(map), points);
  const compiled = compile({ text, filename: codeName, positions });
  if ('failure' in compiled) return warn(job, `this entry gets no code cache, because ${compiled.failure}`);

  const code = MODULE_PREFIX + text;
  const beside = (name: string): string => path.join(path.dirname(target.file), name);
  const cacheOf = (data: Buffer): OutputFile => ({ file: beside(cacheName), content: cacheFile(code, data) });
  const loader = printLoader({
    script,
    format: settings.format,
    codeName,
    cacheName,
    isAscii: Buffer.byteLength(code) === code.length,
    hashbang: program.hashbang?.value,
    exports: bundle.exports,
  });
  return {
    files: [
      ...bundle.files.filter(({ file }) => file !== target.file && file !== `${target.file}.map`),
      { file: beside(codeName), content: code },
      {
        file: beside(`${codeName}.map`),
        content: JSON.stringify({ ...map, file: codeName, mappings: `;${map.mappings}` }),
      },
      cacheOf(compiled.data),
      { file: target.file, content: loader },
    ],
    warm() {
      const warmed = warmRun(target.file, codeName, settings.root);
      if ('failure' in warmed)
        return warn(job, `the cache was made without a warm run, because ${warmed.failure}`);
      const cache = cacheOf(warmed.data);
      writeAll([cache]);
      return cache;
    },
  };
}

/** In the script, which has one line more at its start than the bundle. */
function startPositions(
  job: Job,
  code: string,
  program: ESTree.Program,
  map: SourceMap,
  points: readonly EntryPoint[],
): CompileRequest['positions'] {
  const lines = new Lines(code);
  const wiring = new Set([...job.modules.generated.keys()].map((id) => path.basename(id)));
  const isContainer = (offset: number): boolean => {
    const { line, column } = lines.positionOf(offset);
    const entry = map.findEntry(line - 1, column - 1);
    const source = ('originalSource' in entry && entry.originalSource) || '';
    return source.includes('/prewire/dist/runtime/') || wiring.has(path.posix.basename(source));
  };
  return startFunctions(program, startMethods(points), isContainer).map(({ body }) => {
    const { line, column } = lines.positionOf(body!.start);
    return [line, column - 1];
  });
}

function warn({ problems, target }: Job, message: string): undefined {
  problems.report(warning('code-cache-skipped', startOf(target.entry), message));
}
