/** `--code-cache`: turns a bundle of one chunk into a loader, the code, and a V8 cache of what a start runs. */
import { createHash } from 'node:crypto';
import { SourceMap } from 'node:module';
import path from 'node:path';
import type { OutputChunk } from 'rolldown';
import { parseSync } from 'rolldown/utils';
import { chunkName } from '../bundle/chunks.js';
import type { Format } from '../bundle/targets.js';
import type { OutputFile } from '../write.js';
import { compile, warmRun, type Failure } from './compile.js';
import type { SampleEvent } from './events.js';
import { cacheFile, printLoader } from './loader.js';
import { findObstacle } from './obstacles.js';
import { MODULE_PREFIX, toScript } from './script.js';
import { whatToCompile, type Selection } from './selection.js';

export interface CacheRequest extends Selection {
  readonly chunk: OutputChunk;
  /** Where the chunk would have gone, and the loader goes. */
  readonly file: string;
  readonly format: Format;
}

export interface CachedBundle {
  /** The loader comes last. */
  readonly files: readonly OutputFile[];
  /** Once the files are written: runs the application in `folder`, and gives a cache to replace the first. */
  warm(folder: string, events: readonly SampleEvent[]): WarmCache | Failure;
}

export interface WarmCache {
  readonly files: readonly OutputFile[];
  /** Which event got an error status, if one did. */
  readonly refusal: string | undefined;
}

export function addCodeCache(request: CacheRequest): CachedBundle | Failure {
  const { chunk, file, format } = request;
  const plain = chunk.code.replace(/\n\/\/# sourceMappingURL=.*\n?$/, '');
  const map = JSON.parse(chunk.map!.toString());
  const sourceType = format === 'cjs' ? 'commonjs' : 'module';
  const { program } = parseSync('bundle.js', plain, { sourceType, preserveParens: false });
  const obstacle = findObstacle(plain, program);
  if (obstacle) return { failure: obstacle };

  const script = toScript(plain, program, format);
  const hash = createHash('sha256').update(script.text).digest('hex').slice(0, 8);
  const codeName = chunkName(file, 'code', hash, '.cjs');
  const cacheName = chunkName(file, 'code', hash, '.cache');
  const text = `${script.text}\n//# sourceMappingURL=${encodeURIComponent(codeName)}.map\n`;
  const compiled = compile({
    text,
    filename: codeName,
    ...whatToCompile(request, plain, program, new SourceMap(map)),
  });
  if ('failure' in compiled) return compiled;

  const code = MODULE_PREFIX + text;
  const beside = (name: string): string => path.join(path.dirname(file), name);
  /** The loader comes last, and knows the cache's size. */
  const cacheAndLoader = (data: Buffer): OutputFile[] => {
    const content = cacheFile(code, data);
    const loader = printLoader({
      script,
      format,
      codeName,
      cacheName,
      isAscii: Buffer.byteLength(code) === code.length,
      mostBytes: Math.max(Buffer.byteLength(code), content.length),
      hashbang: program.hashbang?.value,
      exports: chunk.exports,
    });
    return [
      { file: beside(cacheName), content },
      { file, content: loader },
    ];
  };
  const shiftedMap = { ...map, file: codeName, mappings: `;${map.mappings}` };
  return {
    files: [
      { file: beside(codeName), content: code },
      { file: beside(`${codeName}.map`), content: JSON.stringify(shiftedMap) },
      ...cacheAndLoader(compiled.data),
    ],
    warm(folder, events) {
      const warmed = warmRun(file, codeName, folder, events);
      return 'failure' in warmed ? warmed : { files: cacheAndLoader(warmed.data), refusal: warmed.refusal };
    },
  };
}
