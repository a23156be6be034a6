/** Builds now and after every change, until the command is told to stop. */
import { error, startOf } from '../../compiler/diagnostics/diagnostic.js';
import { Watcher } from '../../plugins/core/watcher.js';
import type { Arguments } from '../arguments.js';
import { conclude, hasErrors, resultOf, type Outcome } from '../outcome.js';
import type { Subject } from './subject.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Files that never stop changing must not keep every result back. */
const MAX_TRIES = 3;

/** What happens after a build has been reported. The next build waits for it. */
export type AfterBuild = (succeeded: boolean, stopping: AbortSignal) => void | Promise<void>;

export async function watchUntilStopped(
  args: Arguments,
  subject: Subject,
  afterBuild: AfterBuild,
): Promise<void> {
  const watcher = new Watcher(subject.root, subject);
  const stopping = new AbortController();
  // The handlers stay, since `npm run` repeats the terminal's Ctrl+C, which must not cut the clean-up short.
  for (const signal of STOP_SIGNALS) process.on(signal, () => stopping.abort());
  stopping.signal.addEventListener('abort', () => void watcher.close());

  while (await watcher.changed()) {
    const outcome = await settledBuild(subject);
    if (stopping.signal.aborted) break;
    report(args, outcome);
    await afterBuild(!hasErrors(outcome.diagnostics), stopping.signal);
  }
}

/** A line about the session. With `--json` there are only results. */
export function say(args: Arguments, text: string): void {
  if (!args.has('json')) process.stderr.write(`${text}\n`);
}

/** An error in files that have changed since, as in the middle of a checkout, is not worth showing. */
async function settledBuild(subject: Subject): Promise<Outcome> {
  for (let tries = 1; ; tries++) {
    const outcome = await subject.build().catch((thrown: unknown) => faultOf(subject.root, thrown));
    if (!hasErrors(outcome.diagnostics) || tries === MAX_TRIES || !subject.update()) return outcome;
  }
}

/** A file that goes in the middle of a build can fail it anywhere. The session outlives that. */
function faultOf(root: string, thrown: unknown): Outcome {
  const cause = (thrown instanceof Error ? thrown.message : String(thrown)).split('\n')[0];
  const diagnostic = error('bundle-failed', startOf(`${root}/package.json`), `the build stopped: ${cause}`, {
    help: 'save again; if it comes back, a build without watching shows where it stops',
  });
  return { root, textOf: () => undefined, diagnostics: [diagnostic] };
}

function report(args: Arguments, outcome: Outcome): void {
  if (args.has('json')) process.stdout.write(`${JSON.stringify(resultOf(outcome))}\n`);
  else conclude(args, { ...outcome, details: undefined });
}
