import { Refusal } from './channel.js';

export type RealClass = new (...args: unknown[]) => object;

/** Stands for a class, and loads it only when it is used: naming, comparing and passing it on cost nothing. */
export class StandIn {
  readonly value: RealClass;
  #real: RealClass | undefined;
  #isLoading = false;
  #isDeclared = false;

  /** `load` returns a package's class, or calls `define` for one that we compiled. */
  constructor(
    private readonly name: string,
    private readonly load: (standIn: StandIn) => unknown,
  ) {
    // A bound function can be constructed, and has no fixed property that the proxy would have to mirror.
    const target = Object.defineProperty(function () {}.bind(undefined), 'name', { value: name });
    this.value = new Proxy(target as unknown as RealClass, {
      construct: (_, args, newTarget) =>
        Reflect.construct(
          this.real,
          args,
          newTarget === this.value && !this.#isDeclared ? this.real : newTarget,
        ),
      apply: (_, self, args) => Reflect.apply(this.real, self, args),
      get: (_, key, receiver) => this.#get(key, receiver),
      set: (_, key, value, receiver) =>
        Reflect.set(this.real, key, value, receiver === this.value ? this.real : receiver),
      has: (_, key) => Reflect.has(this.real, key),
      ownKeys: () => Reflect.ownKeys(this.real),
      getPrototypeOf: () => Reflect.getPrototypeOf(this.real),
      defineProperty: (_, key, property) => Reflect.defineProperty(this.real, key, property),
      deleteProperty: (_, key) => Reflect.deleteProperty(this.real, key),
      getOwnPropertyDescriptor: (_, key) => {
        const property = Reflect.getOwnPropertyDescriptor(this.real, key);
        return property && { ...property, configurable: true };
      },
    });
  }

  get real(): RealClass {
    if (this.#real) return this.#real;
    if (this.#isLoading) throw new Refusal(`${this.name} is used before it is initialised`);
    this.#isLoading = true;
    try {
      const loaded = this.load(this) as RealClass | undefined;
      this.#real ??= loaded;
      if (typeof this.#real !== 'function') throw new Refusal(`the class ${this.name} cannot be loaded`);
      return this.#real;
    } catch (thrown) {
      this.#real = undefined;
      throw thrown;
    } finally {
      this.#isLoading = false;
    }
  }

  define(real: RealClass): void {
    this.#real = real;
    this.#isDeclared = true;
    real.prototype.constructor = this.value;
    if (typeof real.name === 'string' && real.name.startsWith('__prewire')) {
      Object.defineProperty(real, 'name', { value: this.name });
    }
  }

  #get(key: string | symbol, receiver: unknown): unknown {
    // `await` looks for `then` on whatever it gets.
    if (!this.#real && key === 'then') return undefined;
    if (!this.#real && key === 'name') return this.name;
    const { real } = this;
    if (this.#isDeclared || receiver !== this.value) return Reflect.get(real, key, receiver);

    // A package's static members may use `this.#private`, which the stand-in does not have.
    const member: unknown = Reflect.get(real, key);
    if (typeof member !== 'function') return member;
    return new Proxy(member, {
      apply: (method, self, args) => Reflect.apply(method, self === this.value ? real : self, args),
    });
  }
}
