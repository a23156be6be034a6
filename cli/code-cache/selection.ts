/** What a cache holds without a warm run: all of the packages that a start loads, and what it runs of the rest. */
import type { SourceMap } from 'node:module';
import path from 'node:path';
import type { ESTree } from 'rolldown/utils';
import { Lines } from '../../compiler/diagnostics/lines.js';
import type { FunctionNode } from '../bundle/syntax.js';
import type { CompileRequest, Place } from './compile.js';
import { functionRanges, startFunctions } from './start-functions.js';
import type { StartMethods } from './start-methods.js';

export interface Selection {
  readonly methods: StartMethods;
  /** The ids of the wiring's modules. */
  readonly generated: readonly string[];
  /** Whether a module, named as in the source map, is a package's and is loaded by a start. */
  isEager(source: string): boolean;
}

/** Places are those of the script, which has one line more at its start than the bundle. */
export function whatToCompile(
  { methods, generated, isEager }: Selection,
  code: string,
  program: ESTree.Program,
  map: SourceMap,
): Pick<CompileRequest, 'positions' | 'ranges'> {
  const lines = new Lines(code);
  const placeOf = (offset: number): Place => {
    const { line, column } = lines.positionOf(offset);
    return [line, column - 1];
  };
  const sourceAt = (offset: number): string => {
    const [line, column] = placeOf(offset);
    const entry = map.findEntry(line - 1, column);
    return ('originalSource' in entry && entry.originalSource) || '';
  };
  const wiring = new Set(generated.map((id) => path.basename(id)));
  const isContainer = (offset: number): boolean => {
    const source = sourceAt(offset);
    return source.includes('/prewire/dist/runtime/') || wiring.has(path.posix.basename(source));
  };
  // The bundler's wrapper of a module begins and ends in no source, but its last statement is the module's.
  const isInRange = ({ body }: FunctionNode): boolean =>
    isEager(sourceAt(((body!.type === 'BlockStatement' && body!.body.at(-1)) || body!).start));
  return {
    positions: startFunctions(program, methods, isContainer)
      .filter((node) => !isInRange(node))
      .map(({ body }) => placeOf(body!.start)),
    ranges: functionRanges(program, isInRange).map(({ start, end }) => [placeOf(start), placeOf(end - 1)]),
  };
}
