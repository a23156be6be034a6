/**
 * Loaded into the application that `aot-build dev` runs. The command closes a pipe to ask it to end, which
 * also works on Windows, where no signal can be sent, and when the command itself is killed.
 */
import { Socket } from 'node:net';
import { isMainThread } from 'node:worker_threads';

const PIPE = 3;
const ENDED_BY_SIGTERM = 143;

function end(): void {
  if (!process.emit('SIGTERM', 'SIGTERM')) process.exit(ENDED_BY_SIGTERM);
}

if (isMainThread) {
  // A process that the application forks would get this option too, but not the pipe.
  process.execArgv = process.execArgv.filter((option) => option !== `--import=${import.meta.url}`);
  new Socket({ fd: PIPE, readable: true, writable: false })
    .on('error', () => {})
    .on('close', end)
    .resume()
    .unref();
}
