import { DiagnosticError, type Diagnostic } from './diagnostic.js';

/** Collects a run's diagnostics, each once however many questions meet it. */
export class Problems {
  readonly #found = new Map<string, Diagnostic>();
  #errors = 0;

  report(diagnostic: Diagnostic): void {
    if (diagnostic.severity === 'error') this.#errors += 1;
    const key = identify(diagnostic);
    if (!this.#found.has(key)) this.#found.set(key, diagnostic);
  }

  /** Gives undefined, and keeps the diagnostic, when `work` fails with one. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof DiagnosticError)) throw thrown;
      this.report(thrown.diagnostic);
      return undefined;
    }
  }

  get hasErrors(): boolean {
    return this.#errors > 0;
  }

  all(): Diagnostic[] {
    return [...this.#found.values()];
  }
}

export function identify({ code, location, message }: Diagnostic): string {
  return `${code} ${location.file}:${location.start} ${message}`;
}
