/** The sample events of a warm run, from the files and folders that `--warm-run` names. */
import path from 'node:path';
import { parseTree, printParseErrorCode, getNodeValue, type ParseError } from 'jsonc-parser';
import { fail, startOf } from '../../compiler/diagnostics/diagnostic.js';
import { Lines } from '../../compiler/diagnostics/lines.js';
import type { Problems } from '../../compiler/diagnostics/problems.js';
import { isFolder, statsOf } from '../../compiler/inputs.js';
import { relativePath } from '../../compiler/paths.js';
import { readText } from '../../compiler/source/read.js';
import type { Target } from '../bundle/targets.js';

/** The most that Lambda takes. */
const MOST_BYTES = 6 * 1024 * 1024;

export interface SampleEvent {
  /** What messages call it. */
  readonly name: string;
  readonly value: unknown;
}

/** Each entry's events, in the order given. Faults go to `problems`. */
export function readEvents(
  given: readonly string[],
  targets: readonly Target[],
  problems: Problems,
): Map<Target, SampleEvent[]> {
  for (const folder of given.filter(isFolder)) problems.attempt(() => checkFolder(folder, targets));
  const read = (file: string): SampleEvent[] => problems.attempt(() => [readEvent(file)]) ?? [];
  return new Map(targets.map((target) => [target, eventFiles(given, target).flatMap(read)]));
}

/** A folder holds an event for each entry that is to be called, under the name of its bundle. */
export function eventFiles(given: readonly string[], target: Target): string[] {
  return given.flatMap((place) => {
    if (!isFolder(place)) return [place];
    return [fileIn(place, target)].filter((file) => statsOf(file));
  });
}

function checkFolder(place: string, targets: readonly Target[]): void {
  if (targets.some((target) => eventFiles([place], target).length > 0)) return;
  const names = targets.map((target) => path.basename(fileIn(place, target)));
  fail('invalid-event', startOf(place), 'this folder has no event for any entry', {
    help: `add ${names.join(' or ')}, or name a file`,
  });
}

/** Its errors quote nothing, since an event may hold a token. */
function readEvent(file: string): SampleEvent {
  if ((statsOf(file)?.size ?? 0) > MOST_BYTES)
    fail('invalid-event', startOf(file), 'an event may have at most 6 MB');
  const text = readText(file);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first) {
    const { line, column } = new Lines(text).positionOf(first.offset);
    const cause = printParseErrorCode(first.error)
      .replace(/(?<=.)[A-Z]/g, ' $&')
      .toLowerCase();
    fail('invalid-event', startOf(file), `this is not JSON: ${cause} at line ${line}, column ${column}`);
  }
  return { name: relativePath('.', file), value: getNodeValue(tree!) };
}

function fileIn(folder: string, { file }: Target): string {
  return path.join(folder, `${path.parse(file).name}.json`);
}
