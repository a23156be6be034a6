import { resolveTsconfig } from 'rolldown/experimental';
import { TsconfigCache } from 'rolldown/utils';

/** The options of a `tsconfig.json` that change what a file means at run time. */
export type Dialect = NonNullable<ReturnType<typeof resolveTsconfig>>['tsconfig']['compilerOptions'];

export class Dialects {
  readonly #cache = new TsconfigCache();

  of(file: string): Dialect {
    try {
      return resolveTsconfig(file, this.#cache)?.tsconfig.compilerOptions ?? {};
    } catch {
      // Resolving the file's imports reports a broken tsconfig.json, with its place.
      return {};
    }
  }
}
