/// <reference types="vite/types/importMeta.d.ts" />
/**
 * Closes the contexts that a dev server's reloads leave behind. The plugin imports this file, and also serves
 * its text to the application, so it imports nothing and keeps its state where both copies find it.
 */

/** Who started a context. */
export interface Owner {
  readonly server: string;
  readonly environment: string;
  /** The module with the call. */
  readonly file: string;
  readonly wiring: string;
}

interface Running extends Owner {
  /** Counts up with each evaluation of a calling module. */
  readonly evaluation: number;
  isStarting(): boolean;
  close(): Promise<void>;
}

interface Registry {
  readonly running: Set<Running>;
  readonly evaluations: WeakMap<object, number>;
  count: number;
  closing: Promise<unknown>;
}

interface Container {
  readonly context: { close(): Promise<void> };
  readonly closers: (() => unknown)[];
}

type Options = { readonly [OWNER]: Omit<Running, 'close' | 'isStarting'> };
type Wire = (container: Container, options: Options) => Promise<unknown>;

const OWNER: unique symbol = Symbol.for('prewire.dev.owner');

/** Closing a context makes its start fail, so a start gets this long to finish. A runner may never return. */
const START_GRACE_MS = 2000;
/** A destroy method that never returns must not keep its own cure from starting. */
const CLOSE_LIMIT_MS = 5000;

const registry = ((globalThis as Record<symbol, unknown>)[Symbol.for('prewire.dev')] ??= {
  running: new Set(),
  evaluations: new WeakMap(),
  count: 0,
  closing: Promise.resolve(),
}) as Registry;

/** Settles when these, and all that were closed before, are closed. The newest goes first. */
export async function closeContexts(isOld: (running: Running) => boolean): Promise<void> {
  for (const running of [...registry.running].filter(isOld).reverse()) {
    registry.running.delete(running);
    registry.closing = registry.closing.then(running.close);
  }
  await registry.closing;
}

/** Wraps a wiring. `classes` is a function of the calling module, and so tells its evaluations apart. */
export function ownedBy(owner: Owner, wiring: (classes: object, options: object) => unknown): typeof wiring {
  import.meta.hot?.on('vite:beforeFullReload', async ({ path }) => {
    // The browser reloads for a page only if it shows that page.
    if (path?.endsWith('.html')) return;
    await closeContexts(
      ({ server, environment }) => server === owner.server && environment === owner.environment,
    );
  });
  return (classes, options) => {
    if (!registry.evaluations.has(classes)) registry.evaluations.set(classes, ++registry.count);
    return wiring(classes, {
      ...options,
      [OWNER]: { ...owner, evaluation: registry.evaluations.get(classes) },
    });
  };
}

/** Wraps `start` or a handler's `withContext`, so that a wiring waits until its predecessors are closed. */
export function tracked(begin: (wire: Wire, options: Options) => unknown): typeof begin {
  return (wire, options) => {
    const owner = options[OWNER];
    const result = begin((container, given) => {
      const previous = closeContexts(
        ({ environment, file, evaluation }) =>
          environment === owner.environment && file === owner.file && evaluation < owner.evaluation,
      );
      let isStarting = true;
      const started = previous.then(() => wire(container, given)).finally(() => (isStarting = false));
      const close = async (): Promise<void> => {
        // Nobody is left to hear that an abandoned start has failed.
        if (result instanceof Promise) result.catch(() => {});
        await settlesWithin(started, START_GRACE_MS);
        if (await settlesWithin(container.context.close(), CLOSE_LIMIT_MS)) return;
        console.warn(
          `prewire: the context of ${owner.file} did not close in ${CLOSE_LIMIT_MS / 1000} s; going on`,
        );
      };
      const running = { ...owner, close, isStarting: () => isStarting };
      registry.running.add(running);
      container.closers.push(() => registry.running.delete(running));
      return started;
    }, options);
    return result;
  };
}

function settlesWithin(work: Promise<unknown>, limitMs: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, limitMs, false);
    // A turn later, so that whoever awaited a start has had its context.
    const finish = (): void => {
      clearTimeout(timer);
      setTimeout(resolve, 0, true);
    };
    work.then(finish, finish);
  });
}
