/** The two ways to get V8's data for a bundle. Each starts a process, and gives the data or why there is none. */
import { spawnSync, type SpawnSyncOptions, type SpawnSyncReturns } from 'node:child_process';
import path from 'node:path';
import { ownRoot } from '../../compiler/paths.js';

const COMPILE_LIMIT_MS = 300_000;
const WARM_LIMIT_MS = 15_000;

export interface CompileRequest {
  readonly text: string;
  readonly filename: string;
  /** A place inside each function to compile. Both numbers count from 0. */
  readonly positions: readonly (readonly [line: number, column: number])[];
}

export interface Failure {
  /** A clause, to follow "because". */
  readonly failure: string;
}

type Compiled = { readonly data: Buffer } | Failure;

export function compile(request: CompileRequest): Compiled {
  const child = runChild('compile-child.js', [], {
    input: Buffer.from(JSON.stringify(request)),
    timeout: COMPILE_LIMIT_MS,
  });
  return child.status === 0 ? { data: child.stdout } : { failure: `V8 ${ending(child, COMPILE_LIMIT_MS)}` };
}

/** Starts the application that is on disk, and takes what V8 has compiled by then. */
export function warmRun(bundleFile: string, codeName: string, root: string): Compiled {
  const child = runChild('warm-child.js', [bundleFile, codeName], {
    cwd: root,
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    timeout: WARM_LIMIT_MS,
  });
  const data = child.output?.[3];
  const isWhole = data && data.length > 4 && data.readUInt32LE() === data.length - 4;
  return isWhole
    ? { data: data.subarray(4) }
    : { failure: `the application ${ending(child, WARM_LIMIT_MS)}` };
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
    return `did not finish starting in ${limit / 1000} s`;
  return error ? `could not be started: ${error.message}` : `ended with ${signal ?? `status ${status}`}`;
}
