import type { Container } from './start.js';
import { mayClose, reporting } from './waiting.js';

/** Registers a finished bean's destroy steps. */
export type OnDestroy = (name: string, ...steps: (() => unknown)[]) => void;

export type Disposal = [name: string, steps: (() => unknown)[]];

export function destroyOnClose(container: Container): OnDestroy {
  const disposals: Disposal[] = [];
  container.closers.push(() => destroyAll(disposals));
  return (name, ...steps) => {
    disposals.push([name, steps.map((step) => () => mayClose(container, step))]);
    // The close has stopped waiting for this bean, so it goes as soon as it comes.
    if (container.closed) void destroyAll(disposals);
  };
}

/** In the reverse of completed creation, which puts dependents first. */
export async function destroyAll(disposals: Disposal[]): Promise<void> {
  while (disposals.length > 0) {
    const [name, steps] = disposals.pop()!;
    for (const step of steps) await reporting('destroy-failed', name, step);
  }
}
