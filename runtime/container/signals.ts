import type { Container } from './start.js';

const EXIT_STATUS = { SIGINT: 130, SIGTERM: 143 } as const;
type Signal = keyof typeof EXIT_STATUS;

// Signals belong to the process, so all contexts share one handler. Node warns of more than ten.
const open = new Set<Container>();
let received: Signal | undefined;

/** Closes the context on the first SIGINT or SIGTERM, and ends the process at once on the second. */
export function closeOnSignal(container: Container): void {
  if (typeof globalThis.process?.on !== 'function') return;
  if (open.size === 0) for (const signal in EXIT_STATUS) process.on(signal, handle);
  open.add(container);
  container.closers.push(() => release(container));
}

function handle(signal: Signal): void {
  if (received) process.exit(EXIT_STATUS[signal]);
  received = signal;
  for (const { context } of open) void context.close();
}

function release(container: Container): void {
  open.delete(container);
  if (open.size > 0) return;
  for (const signal in EXIT_STATUS) process.off(signal, handle);
  // Another listener is the application's own, and then the exit is up to it.
  if (received && process.listenerCount(received) === 0) process.exit(EXIT_STATUS[received]);
  received = undefined;
}
