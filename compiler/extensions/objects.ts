import { Annotation, AnnotationUse, ClassValue, RuntimeValue } from '../source/constant.js';
import { ExtensionMisuse } from './host.js';
import { NamedValue, ValueToLoad } from './named-value.js';
import type { Names } from './names.js';
import type { ObjectQuestions, Reference, RemoteMember } from './protocol.js';
import { decode, encode, type Wire } from './wire.js';

/** The compiler's side of the values that cross. It holds each object that the sandbox was given. */
export class Objects implements ObjectQuestions {
  readonly #byId = new Map<number, unknown>();
  readonly #references = new Map<unknown, Reference>();
  #lastId = 0;

  constructor(private readonly known: Names) {}

  encode(value: unknown): Wire {
    return encode(value, (item) => this.#refer(item));
  }

  decode(wire: Wire): unknown {
    return decode(wire, (reference) => {
      const { kind } = reference;
      const isNamed = kind === 'class' || kind === 'annotation' || kind === 'named';
      return isNamed ? this.known.resolve(reference) : this.#held((reference as { id: number }).id);
    });
  }

  forget(): void {
    this.#byId.clear();
    this.#references.clear();
  }

  get(id: number, name: string): Wire {
    return this.encode(this.#held(id)[name]);
  }

  set(id: number, name: string, value: Wire): void {
    this.#held(id)[name] = this.decode(value);
  }

  invoke(id: number, name: string | undefined, args: Wire): Wire {
    const owner = this.#held(id);
    const method = (name === undefined ? owner : owner[name]) as Function;
    return this.encode(Reflect.apply(method, owner, this.decode(args) as unknown[]));
  }

  #held(id: number): Record<string, unknown> {
    if (this.#byId.has(id)) return this.#byId.get(id) as Record<string, unknown>;
    throw new ExtensionMisuse('this object was kept from an earlier call, and is no longer valid');
  }

  #refer(value: object | symbol): Reference {
    if (value instanceof ClassValue || value instanceof Annotation) return this.known.refer(value);
    if (value instanceof ValueToLoad) return { kind: 'load', ...value.value };
    const known = this.#references.get(value);
    if (known) return known;

    const id = ++this.#lastId;
    const isOpaque =
      typeof value === 'symbol' ||
      [RuntimeValue, AnnotationUse, NamedValue].some((type) => value instanceof type);
    let reference: Reference;
    if (isOpaque) reference = { kind: 'token', id };
    else if (typeof value === 'function') reference = { kind: 'function', id };
    else reference = { kind: 'object', id, members: membersOf(value) };
    this.#byId.set(id, value);
    this.#references.set(value, reference);
    return reference;
  }
}

/** Its own and its inherited ones. No getter runs. Only a setter makes a member writable. */
function membersOf(value: object): RemoteMember[] {
  const members = new Map<string, RemoteMember>();
  for (let owner = value; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const [name, property] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (name === 'constructor' || members.has(name)) continue;
      const kind = typeof property.value === 'function' ? 'method' : property.set ? 'writable' : 'readonly';
      const { value: field } = property;
      members.set(name, typeof field === 'string' ? { name, kind: 'text', value: field } : { name, kind });
    }
  }
  return [...members.values()];
}
