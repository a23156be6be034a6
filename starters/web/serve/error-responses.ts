/** An error as a response: from an `@ExceptionHandler`, or else as problem details. */
import type { Logger } from '../../logging/logger.js';
import { ResponseStatusError } from '../api/errors.js';
import type { Answer } from '../hosts/dispatcher.js';
import type { Exchange } from './exchange.js';
import { problemAnswer } from './problems.js';
import { toAnswer } from './responses.js';
import type { ErrorHandler } from './route-table.js';

export class ErrorResponses {
  constructor(
    private readonly advice: readonly (readonly ErrorHandler[])[] = [],
    private readonly logger?: Logger,
  ) {}

  /** Never rejects. */
  async answer(exchange: Exchange, thrown: unknown): Promise<Answer> {
    const error = exchange.refusal ?? unwrapped(thrown);
    try {
      for (const handlers of [exchange.match?.endpoint.handlers ?? [], ...this.advice]) {
        const handler = nearest(handlers, error);
        if (!handler) continue;
        const status = handler.status ?? (error instanceof ResponseStatusError ? error.status : 500);
        return toAnswer(await handler.call(exchange, error), { status });
      }
    } catch (second) {
      if (second !== error && !(second instanceof ResponseStatusError)) this.log(exchange, error);
      return this.problem(exchange, second);
    }
    return this.problem(exchange, error);
  }

  private problem(exchange: Exchange, error: unknown): Answer {
    const { url } = exchange.raw;
    try {
      if (!(error instanceof ResponseStatusError)) throw error;
      if (error.status >= 500 && error.cause) this.log(exchange, error);
      return problemAnswer(error, url);
    } catch (unexpected) {
      this.log(exchange, unexpected);
      return problemAnswer(new ResponseStatusError(500), url);
    }
  }

  private log({ raw }: Exchange, error: unknown): void {
    // Still encoded, so that it cannot break the line, and without the query, which may hold a secret.
    const message = `${raw.method} ${new URL(raw.url).pathname} failed`;
    if (this.logger) this.logger.error({ err: error }, '%s', message);
    else console.error('%s:', message, error);
  }
}

/** A request bean may refuse a request from its constructor. */
function unwrapped(error: unknown): unknown {
  const isWrapper = error instanceof Error && 'code' in error && error.code === 'bean-creation-failed';
  return isWrapper && error.cause ? unwrapped(error.cause) : error;
}

function nearest(handlers: readonly ErrorHandler[], error: unknown): ErrorHandler | undefined {
  let prototype: unknown = Object(error);
  while ((prototype = Object.getPrototypeOf(prototype))) {
    const found = handlers.find(({ errors }) => errors.some((type) => type.prototype === prototype));
    // A handler for every Error is meant for surprises, and would turn each 404 into a 500.
    if (found || prototype === ResponseStatusError.prototype) return found;
  }
  return undefined;
}
