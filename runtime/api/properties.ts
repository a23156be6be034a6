/** External configuration. */
import { primitive, type Class, type Decorator } from './annotation.js';

export { parseDuration } from '../config/converters.js';
export { listProperties, maskProperty, type ListedProperty } from '../config/listing.js';

/** Injects a field or a parameter with a template such as `${db.port:5432}`, converted to its type. */
export const Value = primitive<(template: string) => Decorator>({ targets: ['field', 'parameter'] });

/** `@Value` as a type, since standard decorators cannot sit on parameters. */
export type Value<_Template extends string, T = string> = T;

export interface ConfigurationPropertiesOptions {
  prefix: string;
  /** Any Standard Schema. It gets the converted values, and its output is what is bound. */
  schema?: object;
  /** `false` makes a key under the prefix that nothing binds an error rather than a warning. */
  ignoreUnknown?: boolean;
}

/** Binds the fields of a class, or of a `@Bean` method's result, by their declared types. */
export const ConfigurationProperties = primitive<
  (options: string | ConfigurationPropertiesOptions) => Decorator
>({
  targets: ['class', 'method'],
});

/** Registers `@ConfigurationProperties` classes that no scan finds. */
export const EnableConfigurationProperties = primitive<(...classes: Class[]) => Decorator>({
  targets: ['class'],
  repeatable: true,
});

/** Bakes in one more file, ranked below the `application` files. */
export const PropertySource = primitive<(path: string, options?: { optional?: boolean }) => Decorator>({
  targets: ['class'],
  repeatable: true,
});

/** Milliseconds; binds from `30s`, `1h30m` or `PT1H`. */
export type Duration = number;

/** Bytes; binds from `10MB`. */
export type DataSize = number;

/** Every source of properties, in order of precedence. */
export interface Environment {
  readonly activeProfiles: readonly string[];
  /** With its placeholders resolved. */
  get(key: string): string | undefined;
  resolve(template: string): string;
}
