import type { Location } from '../diagnostics/diagnostic.js';

/** What the command line or a plugin's options give. */
export interface Settings {
  readonly profiles: readonly string[];
  readonly set: Readonly<Record<string, string>>;
}

/** A value for each switch of the application. Empty when it has none. */
export type Choice = ReadonlyMap<string, string>;

/** The project's configuration files and the build's settings. Each file is read once. */
export interface Configuration {
  /** A fresh environment, as a build frozen to this choice would have it. */
  open(choice: Choice): BuildEnvironment;
  filesRead(): readonly string[];
}

export interface PropertyTest {
  readonly havingValue: string | undefined;
  readonly matchIfMissing: boolean;
}

/**
 * The properties that conditions see. It remembers what was asked, and that becomes the guard.
 * `at` is the asker's place, for the diagnostics that these methods throw.
 */
export interface BuildEnvironment {
  /** Reading this, or calling `acceptsProfiles`, makes the wiring depend on the profiles. */
  activeProfiles(): readonly string[];
  /** Whether any of the expressions holds. */
  acceptsProfiles(expressions: readonly string[], at: Location): boolean;
  /** With placeholders resolved. Freezes the key to this value. */
  get(key: string, at: Location): string | undefined;
  /** Freezes every key that the template reaches. */
  resolve(template: string, at: Location): string;
  /** A comma-separated or indexed list, frozen to these items. */
  getList(key: string, at: Location): readonly string[];
  /** Decides a property condition, and freezes only the decision. */
  test(key: string, test: PropertyTest, at: Location): { value: string | undefined; match: boolean };
  /** Like `get`, and freezes nothing. */
  peek(key: string, at: Location): string | undefined;
  /** Text fit for a message: the value or, for a secret or a template that reaches one, a mask. */
  show(keyOrTemplate: string, value: string): string;
  /** Effective at once. `file` is absolute. */
  addPropertySource(file: string, optional: boolean, at: Location): void;
  /** The keys frozen so far, for the report. */
  frozenKeys(): readonly string[];
}
