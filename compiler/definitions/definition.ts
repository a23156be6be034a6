import type { Annotations } from '../annotations/annotations.js';
import type { Location } from '../diagnostics/diagnostic.js';
import type { ClassValue, ValueReference } from '../source/constant.js';
import type { ClassDeclaration, Member } from '../source/model.js';
import { isClassType, type ClassType, type Type } from '../source/type.js';
import type { Additions, GeneratedCode } from './generated.js';

export type Scope = 'singleton' | 'prototype' | 'request';

/** Where a bean's instance comes from. */
export type Origin = ClassOrigin | MethodOrigin | ProductOrigin | BootstrapOrigin | ReplacementOrigin;

export interface ClassOrigin {
  readonly kind: 'class';
  readonly type: ClassType;
  readonly reference: ValueReference;
  /** Leading constructor arguments that an imported resource or an extension spells out. */
  readonly args: readonly GivenArgument[];
}

export interface MethodOrigin {
  readonly kind: 'method';
  readonly configuration: ClassDeclaration;
  /** The class that declares the method: the configuration, or one that it extends. */
  readonly owner: ClassType;
  readonly member: Member;
  /** Whether calling the method gives the bean. */
  readonly full: boolean;
  /** The class of the result, when every `return` is a `new` of it. */
  readonly exactClass: ClassType | undefined;
  /** Whether the method may return a promise. */
  readonly waits: boolean;
  readonly initMethod: string | undefined;
  readonly destroyMethod: string | undefined;
  /** Whether it is wired only where something asks for it. */
  readonly onDemand: boolean;
}

export interface ProductOrigin {
  readonly kind: 'product';
  readonly factory: Definition;
}

/** An object that a `Bootstrapper` hook made before the context. */
export interface BootstrapOrigin {
  readonly kind: 'bootstrap';
  readonly hook: ClassDeclaration;
}

/** An item of a test's `replace` option. */
export interface ReplacementOrigin {
  readonly kind: 'replacement';
  readonly index: number;
  /** The full-mode `@Bean` methods that it replaces. Calling one gives it. */
  readonly methods: readonly MethodOrigin[];
}

export type ResourceArgument =
  | { readonly kind: 'ref'; readonly name: string; readonly location: Location }
  | { readonly kind: 'value'; readonly template: string; readonly location: Location };

export type GivenArgument = ResourceArgument | GeneratedCode;

/**
 * A bean as it was declared. One declaration gives the same object in every combination of switches,
 * which is how their graphs are merged.
 */
export interface Definition {
  /** The name it asks for. The registry may qualify a default one. */
  readonly name: string;
  /** What a class is called when its default name is taken. Undefined when the name was chosen. */
  readonly qualifiedName: string | undefined;
  readonly aliases: readonly string[];
  /** Declared in a package rather than in the project. */
  readonly packaged: boolean;
  /** `Class` or `Class#method`, for messages. */
  readonly label: string;
  readonly location: Location;
  readonly origin: Origin;
  readonly type: Type;
  /** `type` and everything that it extends or implements. */
  readonly types: readonly Type[];
  /** For a `FactoryBean`, the bean that it stands for. */
  readonly product: Definition | undefined;
  readonly annotations: Annotations;
  readonly primary: boolean;
  readonly fallback: boolean;
  readonly order: number;
  readonly qualifiers: readonly string[];
  readonly scope: Scope;
  readonly lazy: boolean;
  /** Marked `@Eager`. */
  readonly eager: boolean;
  readonly dependsOn: readonly DependsOn[];
  readonly additions?: Additions;
}

export interface DependsOn {
  readonly target: ClassValue | string;
  readonly location: Location;
}

/** The class whose members say how to treat the instance, as far as it is known. */
export function classOf({ origin, type }: Definition): ClassType | undefined {
  if (origin.kind === 'class') return origin.type;
  if (origin.kind !== 'method') return undefined;
  return origin.exactClass ?? (isClassType(type) ? type : undefined);
}
