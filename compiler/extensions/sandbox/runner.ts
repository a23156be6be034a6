import { inspect, types } from 'node:util';
import type { Failure, Outcome, Request } from '../protocol.js';
import { Channel, Refusal } from './channel.js';
import { Loader } from './loader.js';
import type { RealClass } from './stand-in.js';
import { Values } from './values.js';

/** Serves the compiler's requests, one at a time. */
export class Runner {
  readonly #channel = new Channel((request) => this.#channel.send(this.#serveAtOnce(request)));
  readonly #loader = new Loader(this.#channel);
  readonly #values = new Values(this.#channel, this.#loader);
  readonly #instances = new Map<string, object>();
  #generation = 0;

  async serve(): Promise<never> {
    this.#channel.send({ kind: 'ready' });
    for (;;) {
      const outcome = await this.#serveOne(this.#channel.receive() as Request);
      // A turn of the event loop shows a rejection that nothing handles, while its extension is still to blame.
      await new Promise(setImmediate);
      this.#channel.send(outcome);
    }
  }

  /** Reports a failure after which nothing more may run, and waits for the compiler to end the process. */
  abandon({ cause, stack }: Pick<Failure, 'cause' | 'stack'>): never {
    this.#channel.send({ kind: 'failure', cause, stack, fatal: true });
    for (;;) this.#channel.receive();
  }

  async #serveOne(request: Request): Promise<Outcome> {
    try {
      return { kind: 'result', value: this.#values.encode(await this.#perform(request)) };
    } catch (thrown) {
      return failureOf(thrown);
    }
  }

  /** Another extension is on the stack, waiting for the compiler, so the event loop cannot turn. */
  #serveAtOnce(request: Request): Outcome {
    try {
      const value = this.#perform(request);
      if (!types.isPromise(value)) return { kind: 'result', value: this.#values.encode(value) };
      value.catch(() => {});
      throw new Refusal('it cannot be async here, where another extension is waiting for it');
    } catch (thrown) {
      return failureOf(thrown);
    }
  }

  #perform({ extension, member, args, generation }: Request): unknown {
    if (generation !== this.#generation) {
      this.#generation = generation;
      this.#instances.clear();
      this.#values.forget();
    }
    if (!this.#instances.has(extension.id)) {
      this.#instances.set(extension.id, new (this.#loader.load(extension) as RealClass)());
    }
    const instance = this.#instances.get(extension.id)!;
    const value: unknown = Reflect.get(instance, member);
    if (!args) return value;
    if (typeof value !== 'function') throw new Refusal(`the class has no method ${member}`);
    return Reflect.apply(value, instance, this.#values.decode(args) as unknown[]);
  }
}

export function failureOf(thrown: unknown): Failure {
  const failure = { kind: 'failure', fatal: false } as const;
  if (!(thrown instanceof Error)) {
    return { ...failure, cause: `threw ${inspect(thrown, { depth: 1, breakLength: Infinity })}` };
  }
  const stack = String(thrown.stack);
  if (thrown instanceof Refusal) {
    return { ...failure, cause: `failed: ${thrown.message}`, stack, diagnostic: thrown.diagnostic };
  }
  return { ...failure, cause: `threw ${thrown.name}: ${thrown.message}`, stack };
}
