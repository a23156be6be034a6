import { DiagnosticError } from '../diagnostics/diagnostic.js';
import type { Linker } from './linker.js';
import type { Objects } from './objects.js';
import type { Failure, FromSandbox, Outcome, Questions, Request, ToSandbox } from './protocol.js';
import { Connection } from './transport/connection.js';

/** Starting Node is not the extension's time, and can be slow on a busy machine. */
const START_LIMIT_MS = 60_000;

/** A large application, or a busy machine, must not use up the limit: each question earns this much more time. */
const QUESTION_MS = 20;
/** In multiples of the limit, so that a loop that asks for ever still ends. */
const LONGEST = 4;

/** One sandbox, from its start until it is closed or an extension breaks it. */
export class Session {
  readonly #connection: Connection;
  readonly #diagnostics: DiagnosticError[] = [];
  #isReady = false;
  #broken: Failure | undefined;

  constructor(
    root: string,
    private readonly linker: Linker,
    private readonly objects: Objects,
  ) {
    this.#connection = new Connection(root);
  }

  /** May be called again from within an answer. Throws a diagnostic of the compiler's that ended the call. */
  request(request: Request, timeLimitMs: number): Outcome {
    if (!this.#isReady) {
      const first = this.#connection.receive(performance.now() + START_LIMIT_MS);
      if (first?.kind !== 'ready')
        return this.#break(first?.kind === 'failure' ? first : late(START_LIMIT_MS));
      this.#isReady = true;
    }
    let deadline = performance.now() + timeLimitMs;
    const latest = performance.now() + timeLimitMs * LONGEST;
    this.#connection.send(request);
    for (;;) {
      const message = this.#connection.receive(deadline) ?? late(timeLimitMs);
      if (message.kind === 'result') return message;
      if (message.kind === 'failure') return this.#failed(message);
      if (message.kind !== 'question') continue;
      deadline = Math.min(deadline + QUESTION_MS, latest);
      const answer = this.#answer(message);
      if (this.#broken) return this.#broken;
      this.#connection.send(answer);
    }
  }

  close(): void {
    this.#connection.close();
  }

  #failed(failure: Failure): Failure {
    if (failure.diagnostic !== undefined) throw this.#diagnostics[failure.diagnostic];
    return failure.fatal ? this.#break(failure) : failure;
  }

  #break(failure: Failure): Failure {
    this.#broken = failure;
    this.close();
    return failure;
  }

  /** Whatever goes wrong here follows from what the extension asked, so the error is thrown there. */
  #answer({ name, args }: Extract<FromSandbox, { kind: 'question' }>): ToSandbox {
    const answerer: Partial<Questions> = name in this.objects ? this.objects : this.linker;
    try {
      return { kind: 'answer', value: Reflect.apply(answerer[name]!, answerer, args) };
    } catch (thrown) {
      const diagnostic = thrown instanceof DiagnosticError ? this.#diagnostics.push(thrown) - 1 : undefined;
      return {
        kind: 'refusal',
        message: thrown instanceof Error ? thrown.message : String(thrown),
        diagnostic,
      };
    }
  }
}

function late(limitMs: number): Failure {
  return { kind: 'failure', cause: `did not finish within ${limitMs / 1000} s`, fatal: true };
}
