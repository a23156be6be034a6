/** An analysis as plain data: what `report`, `explain` and `graph` show, and print with `--json`. */

export interface Description {
  /** One for each root class. */
  readonly applications: readonly ApplicationDescription[];
}

/** `path:line`, from the project's root. */
export type Place = string;

/** Which combinations of switches something holds in, such as `store.kind=disk`. Absent when it is all. */
export type When = string | undefined;

export interface ApplicationDescription {
  readonly root: string;
  readonly location: Place;
  readonly switches: Readonly<Record<string, readonly string[]>>;
  readonly entryPoints: readonly EntryPointDescription[];
  /** In registration order. */
  readonly beans: readonly BeanDescription[];
  readonly rejected: readonly RejectedDescription[];
  /** By label. A class or method whose outcome differs between branches is there once for each. */
  readonly conditions: readonly ConditionsDescription[];
  /** As `package#Class`, as are `unconditional`. */
  readonly exclusions: readonly string[];
  /** Auto-configurations with no condition on the class. */
  readonly unconditional: readonly string[];
  readonly frozenKeys: readonly string[];
}

/** A call of `run` or `toHandler`. */
export interface EntryPointDescription {
  readonly location: Place;
  /** The handler's class. */
  readonly handler?: string | undefined;
  /** For a handler: by id, the beans of its slice, each with the reason why it is there. */
  readonly slice?: Readonly<Record<string, string>> | undefined;
  /** The ids of the beans that are loaded by the first call of a `Lazy<T>`. */
  readonly deferred: readonly string[];
  /** What the `lookup`s ask for. */
  readonly lookups: readonly DependencyDescription[];
}

export interface BeanDescription {
  /** The name, with the label added where branches give the name to different beans. */
  readonly id: string;
  readonly name: string;
  readonly aliases: readonly string[];
  /** `Class` or `Class#method`. */
  readonly label: string;
  readonly type: string;
  readonly location: Place;
  readonly scope: 'singleton' | 'prototype' | 'request';
  readonly lazy: boolean;
  readonly primary: boolean;
  readonly fallback: boolean;
  /** How it was registered, such as `scanned by App`. */
  readonly origin: string;
  readonly when?: When;
  readonly dependencies: readonly DependencyDescription[];
}

export interface DependencyDescription {
  /** The id of the bean that is needed. */
  readonly bean: string;
  readonly role: 'depends-on' | 'owner' | 'argument' | 'field' | 'self-call' | 'interceptor' | 'processor';
  readonly access: 'direct' | 'provider' | 'lazy';
  readonly location: Place;
  /** The ids of the other beans that fitted, and the rule by which this one won. */
  readonly beat?: readonly string[] | undefined;
  readonly rule?: string | undefined;
  readonly when?: When;
}

export interface RejectedDescription {
  readonly label: string;
  /** The name that it would have had, where that can be told. */
  readonly name?: string | undefined;
  readonly location: Place;
  readonly reason: string;
  readonly remedy?: string | undefined;
  readonly when?: When;
}

export interface ConditionsDescription {
  readonly label: string;
  readonly location: Place;
  readonly match: boolean;
  /** The conditions that were asked. None is asked after one fails. */
  readonly outcomes: readonly { readonly match: boolean; readonly message: string }[];
  readonly when?: When;
}
