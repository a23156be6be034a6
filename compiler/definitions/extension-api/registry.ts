import { ExtensionMisuse } from '../../extensions/host.js';
import { ClassValue } from '../../source/constant.js';
import type { ClassDeclaration } from '../../source/model.js';
import type { Build } from '../build.js';
import type { Entry } from '../registry.js';
import { text } from './context.js';

/** The compiler's side of `BeanRegistry`. */
export class RegistryView {
  readonly #build: Build;
  readonly #extension: ClassDeclaration;

  constructor(build: Build, extension: ClassDeclaration) {
    this.#build = build;
    this.#extension = extension;
  }

  names(): string[] {
    return this.#build.registry.entries().map((entry) => entry.name);
  }

  register(type: unknown, options: { name?: unknown; primary?: unknown; lazy?: unknown } = {}): void {
    if (!(type instanceof ClassValue)) throw new ExtensionMisuse('register() takes a top-level class');
    const name =
      options.name === undefined ? undefined : text(options.name, "a bean's name must be a string");
    if (name === '') throw new ExtensionMisuse("a bean's name must not be empty");
    const flag = (value: unknown): boolean | undefined => (value === undefined ? undefined : Boolean(value));
    const overrides = { name, primary: flag(options.primary), lazy: flag(options.lazy) };
    this.#build.registerLate(type, overrides, this.#extension);
  }

  remove(name: unknown): void {
    this.#build.unregister(this.#existing(name), { reason: `${this.#extension.name} removed it` });
  }

  addDependsOn(name: unknown, dependency: unknown): void {
    const entry = this.#existing(name);
    const target = text(dependency, 'addDependsOn() takes two names');
    entry.dependsOn = [...entry.dependsOn, { target, location: this.#extension.location }];
  }

  #existing(name: unknown): Entry {
    const entry = this.#build.registry.named(text(name, "a bean's name must be a string"));
    if (!entry) throw new ExtensionMisuse(`there is no bean named '${String(name)}'`);
    return entry;
  }
}
