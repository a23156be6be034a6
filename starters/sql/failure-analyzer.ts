import { StarterHook, type FailureAnalysis, type FailureAnalyzer } from 'prewire';
import { codeOf, messageOf } from './failure.js';

@StarterHook()
export class DataSourceFailureAnalyzer implements FailureAnalyzer {
  analyze(error: unknown): FailureAnalysis | undefined {
    if (codeOf(error) !== 'database-unavailable') return undefined;
    const { cause } = error as Error;
    return cause ? { description: descriptionOf(cause), action: actionFor(cause) } : undefined;
  }
}

function descriptionOf(cause: unknown): string {
  return `The application cannot use the database that datasource.url names: ${messageOf(cause)}.`;
}

function actionFor(cause: unknown): string {
  const code = codeOf(cause);
  if (code.startsWith('28') || messageOf(cause).startsWith('SASL'))
    return 'Check the user and the password, in DATASOURCE_URL or in DATASOURCE_USERNAME and DATASOURCE_PASSWORD.';
  if (code === '3D000') return 'Create the database, or correct its name in DATASOURCE_URL.';
  if (/SSL|certificate/.test(messageOf(cause))) return 'Check sslmode and sslrootcert in DATASOURCE_URL.';
  return 'Start PostgreSQL, or correct the host and the port in DATASOURCE_URL.';
}
