import { failure } from '../failure.js';
import { destroyAll, type Disposal, type OnDestroy } from './disposal.js';
import type { Cell, Slot, Store } from './slots.js';
import type { Container } from './start.js';

/** The part of `AsyncLocalStorage` that is needed. The wiring imports it, so that this file need not. */
interface Storage<T> {
  run<A extends unknown[]>(store: T, work: (...args: A) => unknown, ...args: A): unknown;
  getStore(): T | undefined;
}

class Request extends Map<Slot, Cell> {
  readonly disposals: Disposal[] = [];
  ended = false;
}

export interface RequestScope {
  readonly store: () => Store;
  readonly onDestroy: OnDestroy;
}

export function requestScope(container: Container, storage: Storage<Request>): RequestScope {
  const current = (): Request => {
    const request = storage.getStore();
    if (request && !request.ended) return request;
    throw failure(
      'no-request-scope',
      request
        ? 'a request bean was asked for after its request ended'
        : 'a request bean was asked for outside context.inRequest() or a handler',
    );
  };

  container.request = (work) => {
    const request = new Request();
    return storage.run(request, serve, request, work);
  };
  return { store: current, onDestroy: (name, ...steps) => void current().disposals.push([name, steps]) };
}

/** Work that returns no promise and leaves nothing to destroy costs no promise here either. */
function serve(request: Request, work: () => unknown): unknown {
  let result: unknown;
  try {
    result = work();
  } catch (error) {
    result = Promise.reject(error);
  }
  const isAsync = typeof (result as PromiseLike<unknown> | undefined)?.then === 'function';
  if (isAsync || needsCleanUp(request)) return finish(request, result);
  request.ended = true;
  return result;
}

async function finish(request: Request, result: unknown): Promise<unknown> {
  try {
    return await result;
  } finally {
    if (needsCleanUp(request)) {
      await Promise.allSettled([...request.values()].map((cell) => cell.pending));
      await destroyAll(request.disposals);
    }
    request.ended = true;
  }
}

function needsCleanUp(request: Request): boolean {
  if (request.disposals.length > 0) return true;
  for (const cell of request.values()) if (cell.pending) return true;
  return false;
}
