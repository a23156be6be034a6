import type { Reference, RemoteMember } from '../protocol.js';
import { decode, encode, type Wire } from '../wire.js';
import { Refusal, type Channel } from './channel.js';
import type { Loader } from './loader.js';

/** A value that only the compiler can read, such as an expression that is no constant. */
class Opaque {}

/** The sandbox's side of the values that cross. */
export class Values {
  readonly #remotes = new Map<number, object>();
  readonly #ids = new WeakMap<object, number>();

  constructor(
    private readonly channel: Channel,
    private readonly loader: Loader,
  ) {}

  encode(value: unknown): Wire {
    // Shared with the copies of instances, which may refer to themselves too.
    const ancestors = new Set<object>();
    const refer = (item: object | symbol, isCircular: boolean): Wire => {
      if (typeof item === 'symbol') throw new Refusal('a symbol cannot be given to the compiler');
      const id = this.#ids.get(item);
      if (id !== undefined) return { kind: 'token', id };
      if (typeof item === 'function') return this.#referToClass(item);
      if (isCircular || ancestors.has(item)) {
        throw new Refusal('a value that contains itself cannot be given to the compiler');
      }
      ancestors.add(item);
      const items = Object.entries(item).map((entry) => encode(entry, refer, ancestors));
      ancestors.delete(item);
      return { kind: 'record', items };
    };
    return encode(value, refer, ancestors);
  }

  decode(wire: Wire): unknown {
    return decode(wire, (reference) => this.#resolve(reference));
  }

  /** The compiler has let go of its objects. */
  forget(): void {
    this.#remotes.clear();
  }

  #referToClass(value: Function): Reference {
    const reference = this.loader.referenceTo(value);
    if (reference) return reference;
    const name = value.name || 'an anonymous function';
    throw new Refusal(`${name} is not a class that is declared at the top level of a module`);
  }

  #resolve(reference: Reference): unknown {
    if (reference.kind === 'class' || reference.kind === 'annotation') return this.loader.load(reference);
    if (reference.kind === 'load') return this.#load(reference);
    const { id } = reference as Extract<Reference, { id: number }>;
    if (!this.#remotes.has(id)) {
      let remote: object = Object.freeze(new Opaque());
      if (reference.kind === 'function') remote = this.#method(id, undefined);
      if (reference.kind === 'object') remote = this.#object(id, reference.members);
      this.#remotes.set(id, remote);
      this.#ids.set(remote, id);
    }
    return this.#remotes.get(id);
  }

  #load({ reference, path }: Extract<Reference, { kind: 'load' }>): unknown {
    const isGlobal = reference.kind === 'global';
    const keys = isGlobal ? [...reference.name.split('.'), ...path] : path;
    const start = isGlobal ? globalThis : this.loader.load(reference);
    return keys.reduce((owner: unknown, key) => (owner as Record<string, unknown>)[key], start);
  }

  #object(id: number, members: readonly RemoteMember[]): object {
    const remote = {};
    for (const member of members) {
      Object.defineProperty(remote, member.name, { ...this.#property(id, member), enumerable: true });
    }
    return remote;
  }

  #property(id: number, member: RemoteMember): PropertyDescriptor {
    const { name, kind } = member;
    if (kind === 'text') return { value: member.value };
    if (kind === 'method') return { value: this.#method(id, name) };
    const get = (): unknown => this.decode(this.channel.ask('get', id, name));
    const set = (value: unknown): void => this.channel.ask('set', id, name, this.encode(value));
    return kind === 'writable' ? { get, set } : { get };
  }

  #method(id: number, name: string | undefined): (...args: unknown[]) => unknown {
    return (...args) => this.decode(this.channel.ask('invoke', id, name, this.encode(args)));
  }
}
