import { failure } from '../failure.js';
import { destroyAll, type Disposal, type OnDestroy } from './disposal.js';
import type { Scope, Store } from './slots.js';
import type { Container } from './start.js';
import { isThenable } from './waiting.js';

/** The part of `AsyncLocalStorage` that is needed. The wiring imports it, so that this file need not. */
interface Storage<T> {
  run<A extends unknown[], R>(store: T, work: (...args: A) => R, ...args: A): R;
  getStore(): T | undefined;
}

interface Request {
  /** Undefined once the request has ended, so that a timer that outlives it keeps no bean alive. */
  store: Store | undefined;
  disposals: Disposal[] | undefined;
}

export interface RequestScope extends Scope {
  readonly onDestroy: OnDestroy;
}

export function requestScope(container: Container, storage: Storage<Request>): RequestScope {
  const scope: RequestScope = {
    size: 0,
    current: () => storage.getStore()?.store ?? refuse(storage.getStore()),
    onDestroy: (name, ...steps) => void (storage.getStore()!.disposals ??= []).push([name, steps]),
  };
  container.context.inRequest = <R>(work: () => R): Promise<Awaited<R>> => {
    // oxlint-disable-next-line no-new-array -- a list of the right length is several times cheaper than one that grows
    const request: Request = { store: new Array(scope.size), disposals: undefined };
    return storage.run(request, serve, request, work) as Promise<Awaited<R>>;
  };
  return scope;
}

function refuse(ended: Request | undefined): never {
  const when = ended ? 'after its request ended' : 'outside context.inRequest() or a handler';
  throw failure('no-request-scope', `a request bean was asked for ${when}`);
}

/** Under `AsyncLocalStorage` a promise costs more than all of a request's beans, so this makes only one. */
function serve(request: Request, work: () => unknown): Promise<unknown> {
  let result: unknown;
  try {
    result = work();
  } catch (error) {
    result = Promise.reject(error);
  }
  if (!isThenable(result)) return Promise.resolve(end(request, result));
  return Promise.resolve(result).then(
    (value) => end(request, value),
    (error: unknown) => fail(request, error),
  );
}

async function fail(request: Request, error: unknown): Promise<never> {
  await end(request, undefined);
  throw error;
}

/** Gives `value`, at once if there is nothing to destroy or to wait for. */
function end(request: Request, value: unknown): unknown {
  if (request.disposals || hasPending(request.store!)) return cleanUp(request, value);
  request.store = undefined;
  return value;
}

async function cleanUp(request: Request, value: unknown): Promise<unknown> {
  const store = request.store!;
  // A bean in flight, or a destroy method, may ask for one more.
  do {
    while (hasPending(store)) await Promise.allSettled(store.map((cell) => cell?.pending));
    await destroyAll(request.disposals ?? []);
  } while (hasPending(store) || request.disposals?.length);
  request.store = undefined;
  return value;
}

function hasPending(store: Store): boolean {
  for (const cell of store) if (cell?.pending) return true;
  return false;
}
