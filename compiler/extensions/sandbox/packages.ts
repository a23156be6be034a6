import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { types } from 'node:util';
import type { ValueReference } from '../../source/constant.js';
import { Refusal, type Channel } from './channel.js';

type PackageReference = Extract<ValueReference, { kind: 'package' }>;

/** Loads what Node runs as it is: its own modules, packages, JSON and CommonJS. */
export class Packages {
  readonly #require = createRequire(import.meta.url);
  /** What extensions have imported, so that a class among it can be named to the compiler. */
  readonly #imported = new Map<unknown, PackageReference>();
  /** By what Node loads. `require` refuses a module that awaits, even once `import()` has run it. */
  readonly #awaited = new Map<string, object>();

  constructor(private readonly channel: Channel) {}

  /** The module as `import * as` would give it. */
  namespace(specifier: string, importer: string): object {
    const target = this.channel.ask('nativeModule', specifier, importer)!;
    const loaded = this.#awaited.get(target) ?? this.#load(target, specifier);
    if (types.isModuleNamespaceObject(loaded)) return loaded as object;
    return Object.create(Object(loaded), { default: { value: loaded, enumerable: true } });
  }

  /** Runs a native module the asynchronous way, so that `namespace` finds it. */
  async preload(specifier: string, importer: string): Promise<void> {
    const target = this.channel.ask('nativeModule', specifier, importer);
    if (target === undefined || !path.isAbsolute(target) || !/\.m?js$/.test(target)) return;
    const namespace = await import(pathToFileURL(target).href);
    if (!this.#require.cache[target]) this.#awaited.set(target, namespace);
  }

  value(reference: PackageReference): unknown {
    const namespace = this.namespace(reference.specifier, reference.importer);
    const value = reference.path.reduce<unknown>((owner, key) => Object(owner)[key], namespace);
    this.#imported.set(value, reference);
    return value;
  }

  /** The name of an import, or of a member of one, as `pg.Pool` is. */
  nameOf(value: Function): ValueReference | undefined {
    const imported = this.#imported.get(value);
    if (imported) return imported;
    for (const [owner, reference] of this.#imported) {
      const members = Object.entries(Object.getOwnPropertyDescriptors(Object(owner)));
      const key = members.find(([, member]) => member.value === value)?.[0];
      if (key !== undefined) return { ...reference, path: [...reference.path, key] };
    }
    return undefined;
  }

  #load(target: string, specifier: string): unknown {
    try {
      return this.#require(target);
    } catch (error) {
      if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_REQUIRE_ASYNC_MODULE') throw error;
      throw new Refusal(
        `'${specifier}' awaits as it loads, so load it with await import() in an async method`,
      );
    }
  }
}
