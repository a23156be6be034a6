import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type { ValueReference } from '../../source/constant.js';
import type { Binding, ClassReference, Reference } from '../protocol.js';
import { Refusal, type Channel } from './channel.js';
import { Packages } from './packages.js';
import { StandIn, type RealClass } from './stand-in.js';

/** Has an accessor for each of its names. */
type Variables = Record<string, unknown>;

/** Runs the user's modules one top-level declaration at a time, each when running code first reads its name. */
export class Loader {
  readonly #packages: Packages;
  readonly #scopes = new Map<string, Variables>();
  /** By the name of a script. Undefined while it runs. */
  readonly #evaluated = new Map<string, Variables | undefined>();
  /** Classes, annotations and namespaces, each made once. */
  readonly #shared = new Map<string, object>();
  readonly #references = new Map<unknown, Reference>();
  readonly #standIns = new Map<unknown, StandIn>();

  constructor(private readonly channel: Channel) {
    this.#packages = new Packages(channel);
  }

  load(binding: Binding): unknown {
    return this.#reader(binding)();
  }

  /** How the compiler knows a class, an annotation or a top-level function. */
  referenceTo(value: Function): Reference | undefined {
    const known = this.#references.get(value);
    if (known) return known;
    const reference = this.#packages.nameOf(value);
    return reference && { kind: 'named', reference };
  }

  /** Evaluates the binding. The result reads it, since a variable may change. */
  #reader(binding: Binding): () => unknown {
    if (binding.kind === 'declared') {
      const variables = this.#evaluate(binding.file, binding.name);
      const value = variables[binding.name];
      // So that a function can go in generated code.
      if (typeof value === 'function' && !this.#references.has(value))
        this.#references.set(value, { kind: 'named', reference: binding });
      return () => variables[binding.name];
    }
    const value = this.#constant(binding);
    return () => value;
  }

  #constant(binding: Exclude<Binding, { kind: 'declared' }>): unknown {
    switch (binding.kind) {
      case 'package':
        return this.#packages.value(binding);
      case 'namespace':
        return this.#once(`namespace ${binding.importer} ${binding.specifier}`, () =>
          this.#namespace(binding.specifier, binding.importer),
        );
      case 'class':
        return this.#once(`class ${binding.id}`, () => this.#standIn(binding));
      case 'annotation':
        return this.#once(`annotation ${binding.id}`, () => {
          const annotation = Object.defineProperty(() => () => {}, 'name', { value: binding.name });
          this.#references.set(annotation, binding);
          return annotation;
        });
    }
  }

  #once(key: string, create: () => object): object {
    if (!this.#shared.has(key)) this.#shared.set(key, create());
    return this.#shared.get(key)!;
  }

  #standIn(reference: ClassReference): RealClass {
    const standIn = new StandIn(reference.name, () => {
      const origin = reference.origin as Exclude<ValueReference, { kind: 'global' }>;
      const real =
        origin.kind === 'package'
          ? this.#packages.value(origin)
          : this.#evaluate(origin.file, origin.name, standIn)[origin.name];
      if (real) this.#references.set(real, reference);
      return real;
    });
    this.#references.set(standIn.value, reference);
    this.#standIns.set(standIn.value, standIn);
    return standIn.value;
  }

  /** Runs the declaration of a name, once. compiler/source/isolate/compile.ts describes `__prewire`. */
  #evaluate(file: string, name: string, standIn?: StandIn): Variables {
    const { filename, code } = this.channel.ask('script', file, name);
    const evaluated = this.#evaluated.get(filename);
    if (evaluated) return evaluated;
    if (this.#evaluated.has(filename)) throw new Refusal(`${name} is used before it is initialised`);

    const helpers = {
      import: (specifier: unknown) => this.#import(String(specifier), file),
      meta: { url: pathToFileURL(file).href, filename: file, dirname: path.dirname(file) },
      standIn: standIn?.value,
      define: (real: RealClass) => {
        standIn!.define(real);
        this.#references.set(real, this.#references.get(standIn!.value)!);
      },
      real: (value: unknown) => this.#standIns.get(value)?.real ?? value,
    };
    const options = { filename, contextExtensions: [this.#scope(file)] };
    this.#evaluated.set(filename, undefined);
    try {
      const variables: Variables = vm.compileFunction(code, ['__prewire'], options)(helpers);
      this.#evaluated.set(filename, variables);
      return variables;
    } catch (thrown) {
      this.#evaluated.delete(filename);
      throw thrown;
    }
  }

  #scope(file: string): Variables {
    const known = this.#scopes.get(file);
    if (known) return known;
    const commonJs = { require: createRequire(file), __filename: file, __dirname: path.dirname(file) };
    const scope: Variables = Object.assign(Object.create(null), commonJs);
    for (const name of this.channel.ask('names', file)) {
      let read: (() => unknown) | undefined;
      let variables: Variables | undefined;
      Object.defineProperty(scope, name, {
        get: () => (read ??= this.#reader(this.channel.ask('binding', file, name)))(),
        set: (value) => {
          variables ??= this.#evaluate(file, name);
          variables[name] = value;
        },
      });
    }
    this.#scopes.set(file, scope);
    return scope;
  }

  async #import(specifier: string, importer: string): Promise<unknown> {
    await this.#packages.preload(specifier, importer);
    return this.load({ kind: 'namespace', specifier, importer });
  }

  #namespace(specifier: string, importer: string): object {
    const readers = new Map<string, () => unknown>();
    const read = (name: string | symbol): unknown => {
      if (typeof name === 'symbol') return undefined;
      if (!readers.has(name)) {
        const binding = this.channel.ask('exported', specifier, importer, name);
        readers.set(name, binding ? this.#reader(binding) : () => undefined);
      }
      return readers.get(name)!();
    };
    let names: string[] | undefined;
    const keys = (): (string | symbol)[] => (names ??= this.#exportNames(specifier, importer));
    return new Proxy(Object.create(null), {
      get: (_, name) => read(name),
      has: (_, name) => keys().includes(name),
      ownKeys: keys,
      getOwnPropertyDescriptor: (_, name) =>
        keys().includes(name) ? { get: () => read(name), enumerable: true, configurable: true } : undefined,
    });
  }

  #exportNames(specifier: string, importer: string): string[] {
    const { names, native } = this.channel.ask('exportNames', specifier, importer);
    for (const module of native) {
      const isItself = module.specifier === specifier && module.importer === importer;
      // A CommonJS module's names are on the prototype.
      for (const name in this.#packages.namespace(module.specifier, module.importer)) {
        if (name !== '__esModule' && (isItself || name !== 'default')) names.push(name);
      }
    }
    return [...new Set(names)].sort();
  }
}
