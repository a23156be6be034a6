/** Shares the reading and parsing of many files with a second thread. */
import os from 'node:os';
import path from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { ownRoot } from '../../paths.js';
import type { Tree } from './tree.js';

/** With fewer files, the work is done before a thread has paid for its start. */
const FEWEST_FILES = 400;
const BATCH = 16;
/** How many files may be under way, which bounds the memory that their trees take. */
const AHEAD = 128;

export interface Job {
  readonly file: string;
  readonly text?: string | undefined;
  readonly tree?: Tree;
}

export class ParsingThread {
  #thread: Worker | undefined;
  #filesSeen = 0;

  /**
   * Gives the jobs back in any order, with their text and tree where the other thread made them, or none if
   * it is not needed. It never waits, so a thread that is slow or has failed only leaves more to the caller.
   */
  *parse(jobs: readonly Job[]): Generator<Job> {
    this.#filesSeen += jobs.length;
    if (jobs.length <= BATCH || this.#filesSeen < FEWEST_FILES) return;
    this.#thread ??= this.#start();
    if (!this.#thread) return;
    // A channel for each call, so that no late answer can be taken for that of a newer file.
    const { port1: port, port2 } = new MessageChannel();
    this.#thread.postMessage(port2, [port2]);
    try {
      yield* share(jobs, port);
    } finally {
      port.close();
    }
  }

  #start(): Worker | undefined {
    // Node's permission model forbids threads unless it is told otherwise.
    if (os.availableParallelism() < 2 || process.permission?.has('worker') === false) return undefined;
    const thread = new Worker(path.join(ownRoot, 'dist/compiler/source/parallel/thread.js'), {
      execArgv: [],
      // The limit on nesting counts on a stack as large as a main thread's.
      resourceLimits: { stackSizeMb: 16 },
    });
    // An analysis is synchronous, so it is over by then.
    setImmediate(() => {
      this.#thread = undefined;
      void thread.terminate();
    });
    return thread.on('error', () => {});
  }
}

/** The other thread works from the front. While it has nothing ready, the caller takes from the back. */
function* share(jobs: readonly Job[], port: MessagePort): Generator<Job> {
  let [sent, answered, end] = [0, 0, jobs.length];
  while (answered < end) {
    while (sent < Math.min(end, answered + AHEAD)) port.postMessage(jobs.slice(sent, (sent += BATCH)));
    const done: Job[] | undefined = receiveMessageOnPort(port)?.message;
    if (done) {
      yield* done.slice(0, end - answered);
      answered += done.length;
    } else yield jobs[--end]!;
  }
}
