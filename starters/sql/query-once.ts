import type { Connection, QueryResult } from './data-source.js';
import { codeOf } from './failure.js';

/** An SQLSTATE, other than those with which the server ends a session. */
const STATEMENT_FAILED = /^(?!08|57P|25P03|XX|EPIPE)[\dA-Z]{5}$/;
const MAY_LEAVE_A_TRANSACTION = /;\s*(?:begin|start\s+transaction)\b/i;

/** Borrows a connection for one query, and gives it back only if the next borrower can trust it. */
export async function queryOnce<Row>(
  source: { connect(): Promise<Connection> },
  text: string,
  values?: unknown[],
): Promise<QueryResult<Row>> {
  const connection = await source.connect();
  let discard = MAY_LEAVE_A_TRANSACTION.test(text);
  try {
    const result = await connection.query<Row>(text, values);
    // pg answers several statements with a list.
    return Array.isArray(result) ? result.at(-1) : result;
  } catch (error) {
    discard ||= !STATEMENT_FAILED.test(codeOf(error));
    // The driver's stack ends at its socket. This one leads to the caller.
    if (error instanceof Error) Error.captureStackTrace?.(error);
    throw error;
  } finally {
    connection.release(discard);
  }
}
