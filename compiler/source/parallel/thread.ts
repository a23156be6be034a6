/** The second thread: reads and parses batches of files. What is unusual or wrong is left to the first. */
import { createRequire } from 'node:module';
import { parentPort, type MessagePort } from 'node:worker_threads';
import { plainOptions } from '../parse.js';
import { TextReader } from '../read.js';
import { mayHaveBeans } from '../summary/methods.js';
import type { Job } from './parsing-thread.js';
import { withoutBodies } from './tree.js';

/** Under swc's `parseSync`, which would turn the JSON into objects on this thread. */
const binding: { parseSync(text: string, options: Buffer): string } = createRequire(import.meta.url)(
  '@swc/core/binding.js',
);
const reader = new TextReader();

parentPort!.on('message', (port: MessagePort) => {
  port.on('message', (jobs: readonly Job[]) => port.postMessage(jobs.map(attempt)));
});

function attempt(job: Job): Job {
  try {
    const { file, text = reader.read(file) } = job;
    const options = plainOptions(file, text);
    const json = options && binding.parseSync(text, Buffer.from(JSON.stringify(options)));
    if (!json?.startsWith('{"program":')) return job;
    return { file, text, tree: mayHaveBeans(text) ? { json, parts: [] } : withoutBodies(json) };
  } catch {
    return job;
  }
}
