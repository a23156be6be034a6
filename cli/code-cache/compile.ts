/** The two ways to get V8's data for a bundle. Each starts a process, and gives the data or why there is none. */
import { spawnSync, type SpawnSyncOptions, type SpawnSyncReturns } from 'node:child_process';
import path from 'node:path';
import { ownRoot } from '../../compiler/paths.js';
import type { SampleEvent } from './events.js';

const COMPILE_LIMIT_MS = 300_000;
const WARM_LIMIT_MS = 15_000;

/** Both numbers count from 0. */
export type Place = readonly [line: number, column: number];

export interface CompileRequest {
  readonly text: string;
  readonly filename: string;
  /** A place inside each function to compile by itself. */
  readonly positions: readonly Place[];
  /** Stretches in which every function is compiled. */
  readonly ranges: readonly (readonly [start: Place, end: Place])[];
}

export interface WarmRequest {
  readonly codeName: string;
  readonly events: readonly SampleEvent[];
  readonly limitMs: number;
}

/** `data` is in base64. */
export type WarmReport = { readonly data: string; readonly refusal: string | undefined } | Failure;

export interface Failure {
  /** A clause, to follow "because". */
  readonly failure: string;
}

/** `refusal` says which event got an error status, and so ran less than it was meant to. */
type Compiled = { readonly data: Buffer; readonly refusal?: string | undefined } | Failure;

export function compile(request: CompileRequest): Compiled {
  const child = runChild('compile-child.js', [], {
    input: Buffer.from(JSON.stringify(request)),
    timeout: COMPILE_LIMIT_MS,
  });
  return child.status === 0 ? { data: child.stdout } : { failure: `V8 ${ending(child, COMPILE_LIMIT_MS)}` };
}

/** Starts the application that is on disk, calls it with the events, and takes what V8 has compiled by then. */
export function warmRun(
  bundleFile: string,
  codeName: string,
  root: string,
  events: readonly SampleEvent[],
): Compiled {
  const request: WarmRequest = { codeName, events, limitMs: WARM_LIMIT_MS };
  const child = runChild('warm-child.js', [bundleFile], {
    cwd: root,
    input: Buffer.from(JSON.stringify(request)),
    stdio: ['pipe', 'ignore', 'ignore', 'pipe'],
    timeout: WARM_LIMIT_MS,
  });
  const report = readReport(child.output?.[3]) ?? {
    failure: `the application ${ending(child, WARM_LIMIT_MS)}`,
  };
  return 'failure' in report ? report : { ...report, data: Buffer.from(report.data, 'base64') };
}

/** Undefined if the process ended before it had written all of it. */
function readReport(output: Buffer | null | undefined): WarmReport | undefined {
  try {
    return JSON.parse(String(output ?? ''));
  } catch {
    return undefined;
  }
}

function runChild(
  name: string,
  args: readonly string[],
  options: SpawnSyncOptions,
): SpawnSyncReturns<Buffer> {
  return spawnSync(process.execPath, [path.join(ownRoot, 'dist/cli/code-cache', name), ...args], {
    ...options,
    encoding: 'buffer',
    env: { ...process.env, NODE_OPTIONS: '', NODE_V8_COVERAGE: '' },
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 31 - 1,
  });
}

function ending({ error, signal, status }: SpawnSyncReturns<Buffer>, limit: number): string {
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT')
    return `did not finish in ${limit / 1000} s`;
  return error ? `could not be started: ${error.message}` : `ended with ${signal ?? `status ${status}`}`;
}
