/** Where an application's beans come from: scanning, imports and auto-configuration. */
import type { BeanNameGenerator, TypeFilter } from '../build.js';
import {
  annotation,
  primitive,
  type AnyAnnotation,
  type Class,
  type Decorator,
  type OneOrMany,
} from './annotation.js';
import { Configuration } from './beans.js';

export type Filter =
  | { annotation: AnyAnnotation }
  | { assignableTo: Class }
  /** Tested against `path/from/root#Class`. */
  | { regex: RegExp }
  /** Tested against the path of the file and of its folders, from the project's root or from the declaring file. */
  | { glob: string }
  | { custom: Class<TypeFilter> };

export interface ComponentScanOptions {
  /** Folders or globs relative to the declaring file, or package names. Default: the class's folder. */
  paths?: OneOrMany<string>;
  /** Scans the folders that hold these classes. */
  classes?: readonly Class[];
  include?: readonly Filter[];
  /** Wins over `include`. */
  exclude?: readonly Filter[];
  /** Default true: takes components and `@ConfigurationProperties` classes. */
  useDefaultFilters?: boolean;
  lazyInit?: boolean;
  nameGenerator?: Class<BeanNameGenerator>;
}

/** Registers the components under some folders, or in a package built with `--lib`. */
export const ComponentScan = primitive<(options?: OneOrMany<string> | ComponentScanOptions) => Decorator>({
  targets: ['class'],
  repeatable: true,
});

/** Registers these classes, and runs those that are selectors, registrars or registry post-processors. */
export const Import = primitive<(...classes: Class[]) => Decorator>({ targets: ['class'], repeatable: true });

/** Registers the beans that a YAML or JSON file lists. */
export const ImportResource = primitive<(...paths: string[]) => Decorator>({
  targets: ['class'],
  repeatable: true,
});

/** Applies the auto-configuration of every installed starter. Strings have the form `package#Class`. */
export const EnableAutoConfiguration = primitive<
  (options?: { exclude?: readonly (Class | string)[] }) => Decorator
>({
  targets: ['class'],
  inherited: true,
});

export interface AutoConfigurationOptions {
  before?: readonly (Class | string)[];
  after?: readonly (Class | string)[];
  /** Default 0. `before` and `after` outrank it. */
  order?: number;
}

/** A starter's configuration, applied after the application's own beans are known. */
export const AutoConfiguration = annotation(
  (_options?: AutoConfigurationOptions) => [Configuration({ proxyBeanMethods: false })],
  { targets: ['class'] },
);

/** Applies just these auto-configurations, in their sorted order. */
export const ImportAutoConfiguration = primitive<(...classes: Class[]) => Decorator>({
  targets: ['class'],
  inherited: true,
  repeatable: true,
});

/** Tells starters where the application's own classes are. Default: the class's folder. */
export const AutoConfigurationPackage = primitive<(...paths: string[]) => Decorator>({
  targets: ['class'],
  inherited: true,
});

export interface ApplicationOptions {
  /** What to scan instead of the class's own folder. */
  scan?: OneOrMany<string>;
  /** Auto-configurations to leave out. */
  exclude?: readonly (Class | string)[];
  proxyBeanMethods?: boolean;
  /** Properties that conditions may read at run time, each with every value it may take. */
  switches?: Readonly<Record<string, readonly string[]>>;
  /** Lets a later bean replace an earlier one of the same name. */
  allowOverriding?: boolean;
  /** Builds every bean on first use, except those marked `@Eager`. */
  lazyInit?: boolean;
  /** Bundles the reader for files named by `prewire.config.location` at run time. */
  externalConfig?: boolean;
}

/** The root of an application: a configuration that scans its own folder and applies starters. */
export const Application = annotation(
  (options: ApplicationOptions = {}) => [
    Configuration({ proxyBeanMethods: options.proxyBeanMethods }),
    ComponentScan({ paths: options.scan }),
    EnableAutoConfiguration({ exclude: options.exclude }),
  ],
  { targets: ['class'], inherited: true },
);
