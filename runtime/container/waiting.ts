/** Small tools for steps that may be async, may fail, or may never end. */
import { failure, type Failure } from '../failure.js';
import type { Container } from './start.js';

/** Runs a generator, waiting for each promise that it yields. Gives a promise only if one had to be awaited. */
export function drive(
  steps: Generator,
  finish: (result: unknown) => void,
  input?: unknown,
): Promise<void> | undefined {
  for (let step = steps.next(input); ; step = steps.next(step.value)) {
    if (step.done) return void finish(step.value);
    if (isThenable(step.value)) {
      return Promise.resolve(step.value).then((value) => drive(steps, finish, value));
    }
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Whether `work` settled in time. It leaves no timer behind. */
export async function within(limitMs: number, work: Promise<unknown>): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  // A longer delay overflows and fires at once.
  const delay = Math.min(limitMs, 2 ** 31 - 1);
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, delay, false)));
  try {
    return await Promise.race([work.then(() => true), late]);
  } finally {
    clearTimeout(timer);
  }
}

/** For the steps of a shutdown, where one failure must not stop the rest. */
export async function reporting(code: string, subject: string, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    console.error(`${code}: ${subject}:`, error);
  }
}

/**
 * Calls a step that a close waits for. If the step calls `close()` before its first `await`, that call
 * does not wait in turn, since it would be waiting for the step itself.
 */
export function mayClose<T>({ context }: Container, step: () => T): T {
  const { close } = context;
  context.close = async () => void close();
  try {
    return step();
  } finally {
    context.close = close;
  }
}

export function closedEarly(): Failure {
  return failure('context-closed', 'the context is closing, and builds no more beans');
}

export function isClosed(error: unknown): boolean {
  return (error as Failure | undefined)?.code === 'context-closed';
}

/** Ends a start that was closed while it waited. */
export function stillOpen(container: Container): void {
  if (container.closing) throw closedEarly();
}
