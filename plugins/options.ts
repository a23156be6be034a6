export interface Options {
  /** The folder of the project's `package.json`. Default: the nearest one above the first entry. */
  root?: string;
  /** The active profiles, as `aot-build --profile` gives them. */
  profiles?: readonly string[];
  /** Properties to bake in, as `aot-build --set` gives them. */
  set?: Readonly<Record<string, string>>;
}

/** Fits a bundler's list of plugins without needing that bundler's types to be installed. */
export interface Plugin {
  name: string;
}
