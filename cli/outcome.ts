import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { locateDiagnostics, type Texts } from '../compiler/diagnostics/locate.js';
import { countDiagnostics, renderDiagnostics } from '../compiler/diagnostics/render.js';
import type { Arguments } from './arguments.js';
import { wantsColour } from './terminal.js';

export interface Outcome extends Texts {
  readonly diagnostics: readonly Diagnostic[];
  /** The lines above the summary. */
  readonly details?: string;
  /** The last line when there is no error. */
  readonly summary?: string;
  /** What `--json` prints besides `ok` and `diagnostics`. */
  readonly data?: object;
}

/** Prints how a command ended, for a person or with `--json` for a program, and gives its exit status. */
export function conclude(args: Arguments, outcome: Outcome): number {
  const { diagnostics, details, summary } = outcome;
  const ok = !hasErrors(diagnostics);
  if (args.has('json')) {
    process.stdout.write(`${JSON.stringify(resultOf(outcome), undefined, 2)}\n`);
  } else {
    const counts = countDiagnostics(diagnostics);
    const success = [details, [summary, counts].filter(Boolean).join(', ')].filter(Boolean).join('\n');
    const last = ok ? success : `Failed with ${counts}`;
    const text = [renderDiagnostics(diagnostics, outcome, wantsColour()), last].filter(Boolean).join('\n\n');
    if (text !== '') process.stderr.write(`${text}\n`);
  }
  return ok ? 0 : 1;
}

/** What `--json` prints. */
export function resultOf(outcome: Outcome): object {
  const { diagnostics, data } = outcome;
  return { ok: !hasErrors(diagnostics), diagnostics: locateDiagnostics(diagnostics, outcome), ...data };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** The time since the process started. */
export function elapsed(): string {
  return `${process.uptime().toFixed(2)} s`;
}
