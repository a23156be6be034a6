/** `--code-cache`: turns a bundle of one chunk into a loader, the code, and a V8 cache of what a start runs. */
import { createHash } from 'node:crypto';
import { SourceMap } from 'node:module';
import path from 'node:path';
import type { OutputChunk } from 'rolldown';
import { parseSync, type ESTree } from 'rolldown/utils';
import { Lines } from '../../compiler/diagnostics/lines.js';
import { chunkName } from '../bundle/chunks.js';
import type { Format } from '../bundle/targets.js';
import type { OutputFile } from '../write.js';
import { compile, warmRun, type CompileRequest, type Failure } from './compile.js';
import { cacheFile, printLoader } from './loader.js';
import { findObstacle } from './obstacles.js';
import { MODULE_PREFIX, toScript } from './script.js';
import { startFunctions } from './start-functions.js';
import type { StartMethods } from './start-methods.js';

export interface CacheRequest {
  readonly chunk: OutputChunk;
  /** Where the chunk would have gone, and the loader goes. */
  readonly file: string;
  readonly format: Format;
  readonly methods: StartMethods;
  /** The ids of the wiring's modules. */
  readonly generated: readonly string[];
}

export interface CachedBundle {
  /** The loader comes last. */
  readonly files: readonly OutputFile[];
  /** Once the files are written: runs the application in `folder`, and gives a cache to replace the first. */
  warm(folder: string): OutputFile | Failure;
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
  const positions = startPositions(request, plain, program, new SourceMap(map));
  const compiled = compile({ text, filename: codeName, positions });
  if ('failure' in compiled) return compiled;

  const code = MODULE_PREFIX + text;
  const beside = (name: string): string => path.join(path.dirname(file), name);
  const cacheOf = (data: Buffer): OutputFile => ({ file: beside(cacheName), content: cacheFile(code, data) });
  const loader = printLoader({
    script,
    format,
    codeName,
    cacheName,
    isAscii: Buffer.byteLength(code) === code.length,
    hashbang: program.hashbang?.value,
    exports: chunk.exports,
  });
  const shiftedMap = { ...map, file: codeName, mappings: `;${map.mappings}` };
  return {
    files: [
      { file: beside(codeName), content: code },
      { file: beside(`${codeName}.map`), content: JSON.stringify(shiftedMap) },
      cacheOf(compiled.data),
      { file, content: loader },
    ],
    warm(folder) {
      const warmed = warmRun(file, codeName, folder);
      return 'failure' in warmed ? warmed : cacheOf(warmed.data);
    },
  };
}

/** In the script, which has one line more at its start than the bundle. */
function startPositions(
  { methods, generated }: CacheRequest,
  code: string,
  program: ESTree.Program,
  map: SourceMap,
): CompileRequest['positions'] {
  const lines = new Lines(code);
  const wiring = new Set(generated.map((id) => path.basename(id)));
  const isContainer = (offset: number): boolean => {
    const { line, column } = lines.positionOf(offset);
    const entry = map.findEntry(line - 1, column - 1);
    const source = ('originalSource' in entry && entry.originalSource) || '';
    return source.includes('/prewire/dist/runtime/') || wiring.has(path.posix.basename(source));
  };
  return startFunctions(program, methods, isContainer).map(({ body }) => {
    const { line, column } = lines.positionOf(body!.start);
    return [line, column - 1];
  });
}
