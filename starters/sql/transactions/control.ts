import { failure } from '../failure.js';

/** `rollback to savepoint` stays inside the transaction, and so does not count. */
const CONTROL =
  /^(?:\s|--.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(begin|start\s+transaction|commit|end|abort|rollback(?!\s+(?:work\s+|transaction\s+)?to\b))\b/i;

/** Such a statement would end a transaction that others rely on, or leave one open on a shared connection. */
export function refuseTransactionControl(text: string): void {
  const command = CONTROL.exec(text)?.[1];
  if (command)
    throw failure(
      'transaction-conflict',
      `'${command}' cannot be sent here. Use @Transactional or Transactions.run.`,
    );
}
