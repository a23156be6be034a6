import { createRequire } from 'node:module';
import type * as Experimental from 'rolldown/experimental';
import type * as Utils from 'rolldown/utils';

/** The options of a `tsconfig.json` that change what a file means at run time. */
export type Dialect = NonNullable<
  ReturnType<typeof Experimental.resolveTsconfig>
>['tsconfig']['compilerOptions'];

export class Dialects {
  #resolve: typeof Experimental.resolveTsconfig | undefined;

  of(file: string): Dialect {
    this.#resolve ??= loadResolver();
    try {
      return this.#resolve(file)?.tsconfig.compilerOptions ?? {};
    } catch {
      // Resolving the file's imports reports a broken tsconfig.json, with its place.
      return {};
    }
  }
}

/** Rolldown is slow to load, and most analyses never ask for a dialect. */
function loadResolver(): typeof Experimental.resolveTsconfig {
  const require = createRequire(import.meta.url);
  const { resolveTsconfig }: typeof Experimental = require('rolldown/experimental');
  const { TsconfigCache }: typeof Utils = require('rolldown/utils');
  const cache = new TsconfigCache();
  return (file) => resolveTsconfig(file, cache);
}
