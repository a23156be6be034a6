import type { Definition } from '../definitions/definition.js';
import type { BeanPiece, Piece } from '../definitions/generated.js';
import type { Location } from '../diagnostics/diagnostic.js';
import type { ValueRequest } from '../emit/configuration-model.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Type } from '../source/type.js';

/** Why one bean needs another, in the order in which the needs are met. */
export const ROLES = [
  'depends-on',
  'owner',
  'argument',
  'field',
  'self-call',
  'interceptor',
  'processor',
] as const;
export type Role = (typeof ROLES)[number];

export type Shape = 'single' | 'array' | 'set' | 'map' | 'record';

/** `direct`: built first. `provider` and `lazy`: asked for later, through a function. */
export type Access = 'direct' | 'provider' | 'lazy';

export interface Need {
  readonly role: Role;
  readonly query: Query;
  readonly shape: Shape;
  readonly access: Access;
  readonly location: Location;
}

export type Query =
  | TypeQuery
  | { readonly kind: 'name'; readonly name: string }
  /** The bean made from this very class. */
  | { readonly kind: 'class'; readonly declaration: ClassDeclaration }
  /** A call of the `@Bean` method `name`, whose bean is called `beanName`. */
  | {
      readonly kind: 'method';
      readonly configuration: ClassDeclaration;
      readonly name: string;
      readonly beanName: string;
    }
  | { readonly kind: 'definition'; readonly definition: Definition }
  /** The targets come from the rest of the application: post-processors, or an extension's `addDependsOn`. */
  | { readonly kind: 'given' };

export interface TypeQuery {
  readonly kind: 'type';
  /** Of one bean. */
  readonly type: Type;
  /** For a collection, its own type, which a bean may have too. */
  readonly whole: Type | undefined;
  readonly qualifiers: readonly string[];
  /** The parameter's or the field's. */
  readonly name: string | undefined;
  /** What stands in when no bean fits. Undefined when that is an error. */
  readonly otherwise: 'undefined' | 'null' | 'empty' | undefined;
  /** For `Provider<T> | undefined`: with no bean, there is no function either. */
  readonly omitsAccessor: boolean;
}

export const SUPPLIED = [
  'Environment',
  'EventPublisher',
  'ApplicationArguments',
  'ApplicationContext',
] as const;
export type Supplied = (typeof SUPPLIED)[number];

/** What a parameter, a field or a `lookup` is given. */
export type Injection =
  | { readonly kind: 'bean'; readonly need: Need }
  | { readonly kind: 'value'; readonly request: ValueRequest }
  | { readonly kind: 'supplied'; readonly name: Supplied; readonly access: Access }
  | {
      readonly kind: 'generated';
      readonly parts: readonly (Exclude<Piece, BeanPiece> | { readonly kind: 'bean'; readonly need: Need })[];
      readonly needs: readonly Need[];
    }
  /** Nothing, so that a default value applies. */
  | { readonly kind: 'absent' };

export function needsOf(injection: Injection): readonly Need[] {
  return injection.kind === 'bean' ? [injection.need] : injection.kind === 'generated' ? injection.needs : [];
}

/** A need for the one bean that `query` names, built first. */
export function needOf(role: Role, query: Query, location: Location): Need {
  return { role, query, shape: 'single', access: 'direct', location };
}

export function typeQuery(type: Type): TypeQuery {
  return {
    kind: 'type',
    type,
    whole: undefined,
    qualifiers: [],
    name: undefined,
    otherwise: undefined,
    omitsAccessor: false,
  };
}
