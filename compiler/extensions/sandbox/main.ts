/** The process in which extensions run. */
import { Worker } from 'node:worker_threads';
import { Runner, failureOf } from './runner.js';

/** A thread of its own, so that an extension in an endless loop does not outlive a compiler that was killed. */
const WATCHDOG = `setInterval(() => {
  if (process.ppid !== ${process.ppid}) process.kill(process.pid, 'SIGKILL');
}, 500)`;

function main(): void {
  // The loader's frames lie between the user's.
  Error.stackTraceLimit = 100;
  // One stream keeps what is printed in order. The compiler has pointed it at its own standard error.
  Object.defineProperty(process, 'stderr', { get: () => process.stdout });

  const runner = new Runner();
  process.exit = (status) =>
    runner.abandon({ cause: `called process.exit(${status ?? ''})`, stack: new Error().stack });
  process.on('uncaughtException', (thrown) => runner.abandon(failureOf(thrown)));
  process.on('unhandledRejection', (thrown) => runner.abandon(failureOf(thrown)));
  process.on('beforeExit', () => runner.abandon({ cause: 'returned a promise that never settles' }));

  new Worker(WATCHDOG, { eval: true }).unref();
  void runner.serve();
}

main();
