import { DiagnosticError, type Diagnostic } from './diagnostic.js';

/** Collects a run's diagnostics, each once however many questions meet it. */
export class Problems {
  readonly #found = new Map<string, Diagnostic>();
  #errors = 0;

  report(diagnostic: Diagnostic): void {
    if (diagnostic.severity === 'error') this.#errors += 1;
    const key = identify(diagnostic);
    const known = this.#found.get(key);
    // One that follows from a broken import names the import too, and so says more than the import's own.
    if (!known || (diagnostic.cause && !known.cause)) this.#found.set(key, diagnostic);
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

export function identify({ code, location, message, cause }: Diagnostic): string {
  const broken = code === 'unresolved-import' ? location : cause;
  if (broken) return `import ${broken.file}:${broken.start}`;
  return `${code} ${location.file}:${location.start} ${message}`;
}
