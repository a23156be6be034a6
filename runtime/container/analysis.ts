import type { FailureAnalysis, FailureAnalyzer } from '../api/hooks.js';
import type { Container } from './start.js';

/** Adds the first analysis to the error of a failed start: in its message, and as `analysis`. */
export function analyzeFailures(container: Container, analyzers: readonly FailureAnalyzer[]): void {
  const { abort } = container;
  container.abort = (error) => {
    const analysis = analyze(error, analyzers);
    if (analysis && error instanceof Error) {
      const before = error.message;
      const message = `${before}\n\nDescription: ${analysis.description}\nAction: ${analysis.action}\n`;
      // Node prints the stack, which has its own copy of the message.
      const stack = error.stack?.replace(before, () => message);
      for (const [key, value] of Object.entries({ message, stack, analysis })) Reflect.set(error, key, value);
    }
    return abort(error);
  };
}

function analyze(error: unknown, analyzers: readonly FailureAnalyzer[]): FailureAnalysis | undefined {
  const causes = new Set([error]);
  for (const cause of causes) if (cause instanceof Error && cause.cause) causes.add(cause.cause);
  for (const cause of [...causes].reverse()) {
    for (const analyzer of analyzers) {
      try {
        const analysis = analyzer.analyze(cause);
        if (analysis) return analysis;
      } catch (fault) {
        console.error('analyzer-failed:', fault);
      }
    }
  }
  return undefined;
}
