/** Conditions are decided at build time. All that sit on one class or method must hold. */
import type { Condition } from '../build.js';
import { primitive, type AnyAnnotation, type Class, type Decorator, type OneOrMany } from './annotation.js';

const condition = { targets: ['class', 'method'], repeatable: true } as const;

/** Holds when any of the expressions does, such as `prod & (eu | uk)` or `!dev`. */
export const Profile = primitive<(...expressions: string[]) => Decorator>(condition);

export interface PropertyQuery {
  prefix?: string;
  name: OneOrMany<string>;
  /** Compared in any case. Default: any value but `false`. */
  havingValue?: string;
  matchIfMissing?: boolean;
}

export const ConditionalOnProperty = primitive<(query: string | PropertyQuery) => Decorator>(condition);

export type BeanQuery =
  | Class
  | {
      type?: OneOrMany<Class>;
      name?: OneOrMany<string>;
      annotation?: AnyAnnotation;
      ignored?: OneOrMany<Class>;
    };

/** Holds when such beans are registered already. An interface goes in the type argument. */
export const ConditionalOnBean = primitive<<_T = never>(query?: BeanQuery) => Decorator>(condition);

/** Holds when no such bean is registered yet. On a `@Bean` method, the default is its return type. */
export const ConditionalOnMissingBean = primitive<<_T = never>(query?: BeanQuery) => Decorator>(condition);

/** Holds when injecting the type would be unambiguous. */
export const ConditionalOnSingleCandidate = primitive<<_T = never>(type?: Class) => Decorator>(condition);

/** Holds when all are installed: `pg`, `pg@^8` or `pg#Pool`. The package is never loaded. */
export const ConditionalOnModule = primitive<(...specifiers: string[]) => Decorator>(condition);

/** Holds when none is installed. */
export const ConditionalOnMissingModule = primitive<(...specifiers: string[]) => Decorator>(condition);

/** Holds when all these files exist at build time. */
export const ConditionalOnResource = primitive<(...paths: string[]) => Decorator>(condition);

/** Placeholders, literals, comparison, arithmetic, and `and`, `or` and `not` in words or symbols. */
export const ConditionalOnExpression = primitive<(expression: string) => Decorator>(condition);

/** Holds when the application has a `@Controller`. */
export const ConditionalOnWebApplication = primitive<() => Decorator>(condition);

/** Holds when the application has no `@Controller`. */
export const ConditionalOnNotWebApplication = primitive<() => Decorator>(condition);

/** Holds when at least one of the conditions does. */
export const AnyOf = primitive<(...conditions: Decorator[]) => Decorator>(condition);

/** Holds when every condition does. */
export const AllOf = primitive<(...conditions: Decorator[]) => Decorator>(condition);

/** Holds when no condition does. */
export const NoneOf = primitive<(...conditions: Decorator[]) => Decorator>(condition);

/** Asks classes of your own, which run in the compiler. */
export const Conditional = primitive<(...conditions: Class<Condition>[]) => Decorator>(condition);

/** Not a condition: a build that wires this bean fails, with the install command, unless the packages are there. */
export const RequiresModule = primitive<(...specifiers: string[]) => Decorator>(condition);
