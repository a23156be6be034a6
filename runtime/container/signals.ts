import type { Container } from './start.js';

const EXIT_STATUS = { SIGINT: 130, SIGTERM: 143 } as const;
type Signal = keyof typeof EXIT_STATUS;

/** Closes the context on the first SIGINT or SIGTERM, and ends the process at once on the second. */
export function closeOnSignal(container: Container): void {
  const host = globalThis.process;
  if (typeof host?.on !== 'function') return;
  const signals = Object.keys(EXIT_STATUS) as Signal[];
  let received: Signal | undefined;

  const handle = (signal: Signal): void => {
    if (received) host.exit(EXIT_STATUS[signal]);
    received = signal;
    void container.context.close();
  };

  for (const signal of signals) host.on(signal, handle);
  container.closers.push(() => {
    for (const signal of signals) host.off(signal, handle);
    // Another listener is the application's own, or a context that is still closing: the exit is theirs.
    if (received && host.listenerCount(received) === 0) host.exit(EXIT_STATUS[received]);
  });
}
