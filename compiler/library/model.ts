/** A package built with `aot-build --lib`, as its manifest describes it. */
export interface Library {
  readonly name: string;
  /** The folder of its `package.json`, with symlinks resolved. */
  readonly root: string;
  readonly manifestFile: string;
  /** By the absolute path of each JavaScript file, its declarations and decorators as TypeScript text. */
  readonly modules: ReadonlyMap<string, string>;
  /** Classes marked `@AutoConfiguration`. `file` is a key of `modules`. */
  readonly autoConfigurations: readonly LibraryClass[];
  /** Classes marked `@StarterHook`. */
  readonly hooks: readonly LibraryClass[];
}

export interface LibraryClass {
  readonly file: string;
  readonly name: string;
}

/** Finds and reads manifests. Throws `invalid-manifest`. */
export interface Libraries {
  /**
   * The library that describes this `.js` or `.d.ts` file, and the key of its `modules` for it. The
   * project itself is never a library, even when its `package.json` names a manifest.
   */
  describing(file: string): { readonly library: Library; readonly file: string } | undefined;
  /** Every library that the project's dependencies reach, by name. A damaged one goes to `onError`. */
  discover(onError: (error: unknown) => void): readonly Library[];
  filesRead(): readonly string[];
}
