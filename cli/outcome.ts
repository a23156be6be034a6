import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { locateDiagnostics, type Texts } from '../compiler/diagnostics/locate.js';
import { countDiagnostics, renderDiagnostics } from '../compiler/diagnostics/render.js';
import type { Arguments } from './arguments.js';

export interface Outcome extends Texts {
  readonly diagnostics: readonly Diagnostic[];
  /** The last line when there is no error. */
  readonly summary?: string;
  /** What `--json` prints besides `ok` and `diagnostics`. */
  readonly data?: object;
}

/** Prints how a command ended, for a person or with `--json` for a program, and gives its exit status. */
export function conclude(args: Arguments, outcome: Outcome): number {
  const { diagnostics, summary, data } = outcome;
  const ok = !hasErrors(diagnostics);
  if (args.has('json')) {
    const result = { ok, diagnostics: locateDiagnostics(diagnostics, outcome), ...data };
    process.stdout.write(`${JSON.stringify(result, undefined, 2)}\n`);
  } else {
    const counts = countDiagnostics(diagnostics);
    const last = ok ? [summary, counts].filter(Boolean).join(', ') : `Failed with ${counts}`;
    const text = [renderDiagnostics(diagnostics, outcome, wantsColour()), last].filter(Boolean).join('\n\n');
    if (text !== '') process.stderr.write(`${text}\n`);
  }
  return ok ? 0 : 1;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** The time since the process started. */
export function elapsed(): string {
  return `${process.uptime().toFixed(2)} s`;
}

function wantsColour(): boolean {
  return process.stderr.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}
