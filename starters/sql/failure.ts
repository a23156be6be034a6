export type FailureCode =
  | 'invalid-datasource'
  | 'database-unavailable'
  | 'script-failed'
  | 'unexpected-result'
  | 'transaction-conflict'
  | 'transaction-rolled-back'
  | 'not-compiled';

/** As with the container's errors, the code is in `code` and at the start of the message. */
export function failure(code: FailureCode, message: string, options?: ErrorOptions): Error {
  const error = Object.assign(new Error(`${code}: ${message}`, options), { code });
  // These come from a setting or a script, of which the frames tell nothing.
  if (code === 'invalid-datasource' || code === 'script-failed') error.stack = `${error}`;
  return error;
}

/** One of the codes above, a system's such as `ECONNREFUSED`, or an SQLSTATE. */
export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | null | undefined)?.code ?? '');
}

export function messageOf(error: unknown): string {
  // Node reports a host with several addresses as an AggregateError that has no message.
  if (error instanceof AggregateError && !error.message) return error.errors.map(messageOf).join(', ');
  return error instanceof Error ? error.message : String(error);
}
