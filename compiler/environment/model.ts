import type { Property, PropertySource, PropertySources } from '../../runtime/config/sources.js';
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
  /** What baking and the guard need, once the conditions are decided. */
  state(): EnvironmentState;
}

/** A property of a file, or of `--set` or `--profile`, which have no location. */
export interface BakedProperty extends Property {
  /** Of the key, since the value may be a secret. */
  readonly location: Location | undefined;
}

/** One document of a file, or the build's flags. The same object in every environment that has it. */
export interface BakedDocument {
  readonly properties: readonly BakedProperty[];
  readonly source: PropertySource;
}

export type FrozenReading =
  | { readonly kind: 'value'; readonly value: string | undefined }
  | { readonly kind: 'list'; readonly items: readonly string[] }
  | { readonly kind: 'test'; readonly test: PropertyTest; readonly match: boolean };

export interface FrozenKey {
  readonly key: string;
  readonly reading: FrozenReading;
  /** The build's value, as a message may show it. */
  readonly shown: string;
  /** `@PropertySource` documents that came after the reading and would have changed it. */
  readonly unseen: readonly BakedDocument[];
}

export interface EnvironmentState {
  /** Highest first, as are `documents`, with the choice of switches on top. */
  readonly sources: PropertySources;
  readonly documents: readonly BakedDocument[];
  /** The active profiles or, with none, the default ones. */
  readonly profiles: readonly string[];
  /** Whether a profile is active, or anything asked about them. */
  readonly usesProfiles: boolean;
  /** Whether the same profiles in another order could give another result. */
  readonly profileOrderMatters: boolean;
  readonly frozen: readonly FrozenKey[];
  /** Every key that was asked for, frozen or not. */
  readonly askedKeys: readonly string[];
}
