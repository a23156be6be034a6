export interface Failure extends Error {
  code: string;
}

/** Every run-time error has its code in `code` and at the start of its message. */
export function failure(code: string, message: string, options?: ErrorOptions): Failure {
  // Above an uncaught error Node prints the line that made it, which may be a whole minified bundle,
  // unless that line holds this text. A comment would not survive bundling, and `Error` ignores the argument.
  // @ts-expect-error -- the third argument
  return Object.assign(new Error(`${code}: ${message}`, options, 'node-do-not-add-exception-line'), { code });
}

/** For a start that fails. Its frames would all be the container's, so it has none. A `cause` keeps its own. */
export function startFailure(code: string, message: string, options?: ErrorOptions): Failure {
  const error = failure(code, message, options);
  // Assigning alone would make V8 forget the line above, and Node would print one of its own.
  delete error.stack;
  error.stack = `${error}`;
  return error;
}
