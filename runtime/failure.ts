export interface Failure extends Error {
  code: string;
}

/** Every run-time error has its code in `code` and at the start of its message. */
export function failure(code: string, message: string, options?: ErrorOptions): Failure {
  return Object.assign(new Error(`${code}: ${message}`, options), { code });
}
