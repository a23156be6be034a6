/**
 * Before an uncaught error, Node prints the whole line that made it, which in minified code is many
 * kilobytes. The runtime makes all its errors in one expression, so that gets a line of its own.
 */
import { fileURLToPath } from 'node:url';
import { SourceMap } from 'magic-string';
import type { OutputAsset, OutputChunk, Plugin } from 'rolldown';

const FAILURE_MODULE = fileURLToPath(new URL('../../runtime/failure.js', import.meta.url));
/** `new Error(...)` of that module, as the minifier writes it. */
const NEW_ERROR = /(?<=Object\.assign\()Error\(`\$\{[\w$]+\}: \$\{[\w$]+\}`,[\w$]+\),/;

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
/** The first number of a mapping: its column, counted from the mapping before it on the line. */
const COLUMN = /^[g-z\d+/]*[A-Za-f]/;

export function failureLinePlugin(): Plugin {
  return {
    name: 'prewire:failure-line',
    generateBundle(_, files) {
      for (const file of Object.values(files)) {
        if (file.type === 'chunk' && file.moduleIds.includes(FAILURE_MODULE))
          isolateError(file, files[`${file.fileName}.map`] as OutputAsset);
      }
    },
  };
}

function isolateError(chunk: OutputChunk, mapFile: OutputAsset): void {
  const found = NEW_ERROR.exec(chunk.code);
  if (!found) return;
  const map = JSON.parse(String(mapFile.source)) as NonNullable<OutputChunk['map']>;
  const mappings = map.mappings.split(';');
  let { code } = chunk;
  for (const offset of [found.index + found[0].length, found.index]) {
    const lines = code.slice(0, offset).split(/\r\n?|[\n\u2028\u2029]/);
    const line = lines.length - 1;
    mappings.splice(line, 1, ...splitMappings(mappings[line]!, lines[line]!.length));
    code = `${code.slice(0, offset)}\n${code.slice(offset)}`;
  }
  chunk.code = code;
  chunk.map = { ...map, mappings: mappings.join(';') };
  mapFile.source = JSON.stringify(chunk.map);
}

/** Only columns start afresh on a new line, so just one number changes. A line may have a million mappings. */
function splitMappings(line: string, at: number): [before: string, after: string] {
  let column = 0;
  for (let start = 0; start < line.length; start = line.indexOf(',', start) + 1 || line.length) {
    column += columnAt(line, start);
    if (column < at) continue;
    return [line.slice(0, Math.max(0, start - 1)), line.slice(start).replace(COLUMN, encode(column - at))];
  }
  return [line, ''];
}

function columnAt(line: string, start: number): number {
  let value = 0;
  for (let index = start, weight = 1; ; index++, weight *= 32) {
    const digit = BASE64.indexOf(line[index]!);
    value += (digit % 32) * weight;
    if (digit < 32) return value / 2;
  }
}

function encode(column: number): string {
  return new SourceMap({ sources: [], names: [], mappings: [[[column]]] }).mappings;
}
