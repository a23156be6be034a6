/** What the printer of beans and the printer of configuration tell each other. */
import type { Definition } from '../definitions/definition.js';
import type { Location } from '../diagnostics/diagnostic.js';
import type { BuildEnvironment } from '../environment/model.js';
import type { Branches, Switch } from '../plan/branches.js';
import type { RuntimeValue, ValueReference } from '../source/constant.js';
import type { Type } from '../source/type.js';

/** A `Value<...>` parameter, or a parameter or field with `@Value(...)`. */
export interface ValueRequest {
  readonly template: string;
  /** Without the marker and without `| undefined`. */
  readonly type: Type;
  /** An unresolved placeholder gives `undefined` rather than an error. */
  readonly optional: boolean;
  /** The parameter's or field's name. */
  readonly name: string;
  readonly location: Location;
}

/** A class or a `@Bean` method with `@ConfigurationProperties`. */
export interface PropertiesRequest {
  /** For messages. */
  readonly beanName: string;
  readonly prefix: string;
  readonly type: Type;
  readonly schema: RuntimeValue | undefined;
  readonly ignoreUnknown: boolean | undefined;
  /** Fields that the container injects, which binding leaves alone. */
  readonly injectedFields: readonly string[];
  /** Set when `new` with no arguments makes the bean, so that it can be bound before any other exists. */
  readonly plainClass: ValueReference | undefined;
  readonly origin: Definition['origin'];
  readonly location: Location;
}

export interface ConfigurationNeeds {
  readonly switches: readonly Switch[];
  /** One for each combination, in `combinationsOf` order, as its conditions left it. */
  readonly environments: readonly BuildEnvironment[];
  readonly values: ReadonlyMap<ValueRequest, Branches>;
  readonly properties: ReadonlyMap<PropertiesRequest, Branches>;
  /** Those of `properties` whose beans are reached only through a `Lazy<T>`. */
  readonly deferred: ReadonlySet<PropertiesRequest>;
  /** Whether generated code needs the `Environment` itself, for a bean or an event. */
  readonly usesEnvironment: boolean;
  readonly externalConfig: boolean;
  /** Of the root class, for diagnostics that have no better place. */
  readonly location: Location;
}

/** Statements for the wiring function, which is async and has `options` (a `RunOptions` or undefined). */
export interface ConfigurationCode {
  /** The local that holds the `Environment`. Undefined, with no statements, when nothing needs one. */
  readonly environment: string | undefined;
  /** Creates the environment. Environment post-processors run after this and before `guard`. */
  readonly create: readonly string[];
  /** Checks frozen keys, and declares the locals in `Code.switchLocals`. */
  readonly guard: readonly string[];
  /** Converts every value, and throws one `invalid-config` for all that fail. Runs before any bean. */
  readonly bind: readonly string[];
  readonly values: ReadonlyMap<ValueRequest, string>;
  /** A value for a bean that is built many times: none shares an object or a random value with another. */
  renewed(request: ValueRequest): string;
  readonly properties: ReadonlyMap<PropertiesRequest, PropertiesCode>;
}

export type PropertiesCode =
  /** For a `plainClass`: the bound and validated bean. */
  | { readonly instance: string }
  /** Otherwise: an expression that binds an instance. It is a promise when the request has a schema. */
  | { readonly apply: (instance: string) => string };
