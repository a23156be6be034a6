/** Rolldown's errors and warnings as diagnostics, at their places in the text that the user wrote. */
import { SourceMap } from 'node:module';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { OutputChunk, RolldownLog } from 'rolldown';
import {
  error,
  startOf,
  warning,
  type Diagnostic,
  type Location,
} from '../../compiler/diagnostics/diagnostic.js';
import { Lines, type Position } from '../../compiler/diagnostics/lines.js';
import { isInPackage } from '../../compiler/inputs.js';
import type { Changes, Job } from './job.js';

const TOKEN = /"[^"\n]*"|'[^'\n]*'|[\p{ID_Continue}$]+|[^]?/uy;

export function reportErrors(
  job: Job,
  changes: Changes,
  errors: readonly RolldownLog[],
  warnings: readonly RolldownLog[],
): void {
  for (const log of errors) {
    // Our plugins report a diagnostic before they throw. Anything else from them is a fault of ours.
    const isFromPlugin = log.code === 'PLUGIN_ERROR';
    if (isFromPlugin && !job.problems.hasErrors) throw log;
    if (!isFromPlugin) job.problems.report(errorOf(log, locate(job, changes, log), job));
  }
  reportWarnings(job, changes, warnings);
}

/** `chunks` is undefined when the bundle failed. */
export function reportWarnings(
  job: Job,
  changes: Changes,
  warnings: readonly RolldownLog[],
  chunks?: readonly OutputChunk[],
): void {
  const bundled = chunks && new Set(chunks.flatMap((chunk) => [...chunk.moduleIds, ...chunk.imports]));
  for (const log of warnings) {
    if (log.id === undefined) continue;
    if (log.code === 'UNRESOLVED_IMPORT') {
      // Rolldown would leave the import in, and the application would fail at start.
      const location = locate(job, changes, log);
      const isKept = !bundled || bundled.has(log.id) || bundled.has(log.exporter!);
      if (isKept && !isOptional(location, job)) job.problems.report(errorOf(log, location, job));
    } else if (log.loc && !isInPackage(log.id) && !job.modules.generated.has(log.id)) {
      job.problems.report(warning('suspicious-code', locate(job, changes, log), headline(log, job)));
    }
  }
}

/** A package may name a peer that it loads only when asked to, as `pg` does `pg-native`. */
function isOptional({ file, start }: Location, job: Job): boolean {
  const before = job.textOf(file)?.slice(Math.max(0, start - 200), start) ?? '';
  return isInPackage(file) && /\(\s*(?:\/\*[^]*\*\/\s*)?$/.test(before);
}

function errorOf(log: RolldownLog, location: Location, job: Job): Diagnostic {
  const message = headline(log, job);
  switch (log.code) {
    case 'UNRESOLVED_IMPORT': {
      const help = /^[./#]/.test(log.exporter ?? '')
        ? 'correct the path'
        : 'install the package, or leave it out of the bundle with --external';
      return error('unresolved-import', location, `cannot resolve '${log.exporter}'`, { help });
    }
    case 'MISSING_EXPORT':
      return error('missing-export', location, message, {
        help: 'correct the name; if it is a type, write `import type` or `export type`',
      });
    case 'PARSE_ERROR':
      return error('syntax-error', location, message);
    case 'INVALID_TLA_FORMAT':
      return error('bundle-failed', location, 'CommonJS has no top-level await', {
        help: 'move it into an async function, or build with --format esm',
      });
    default:
      return error('bundle-failed', location, message);
  }
}

/** The first line of a message, without Rolldown's own code, colours and drawing of the source. */
function headline(log: RolldownLog, job: Job): string {
  return stripVTControlCharacters(log.message)
    .split('\n')[0]!
    .replace(/^\[\w+\] (?:Error: |Warning: )?|\.$/g, '')
    .replaceAll(job.settings.root + path.sep, '');
}

function locate(job: Job, changes: Changes, log: RolldownLog): Location {
  const file = log.id !== undefined && path.isAbsolute(log.id) ? log.id : job.target.entry;
  const text = file === log.id ? job.textOf(file) : undefined;
  if (!log.loc || text === undefined) return startOf(file);
  const seen = { line: log.loc.line, column: log.loc.column + 1 };
  const start = new Lines(text).offsetOf((changes.get(file) ?? []).reduceRight(beforeChange, seen));
  const token = new RegExp(TOKEN);
  token.lastIndex = start;
  return { file, start, end: start + token.exec(text)![0].length };
}

function beforeChange({ line, column }: Position, map: string): Position {
  const entry = new SourceMap(JSON.parse(map)).findEntry(line - 1, column - 1);
  if (!('originalLine' in entry)) return { line, column };
  const past = entry.generatedLine === line - 1 ? column - 1 - entry.generatedColumn : 0;
  return { line: entry.originalLine + 1, column: entry.originalColumn + past + 1 };
}
