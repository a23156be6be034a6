/** Classes marked `@StarterHook`, which act before any bean exists. */
import { argumentOf } from '../annotations/argument.js';
import type { Phase } from '../conditions/condition.js';
import { holds, needsRegistry } from '../conditions/decide.js';
import { fail } from '../diagnostics/diagnostic.js';
import type { ValueReference } from '../source/constant.js';
import type { ClassDeclaration } from '../source/model.js';
import { isNamed, type NamedType } from '../source/type.js';
import type { Build } from './build.js';
import { LOWEST_PRECEDENCE } from './factory.js';

const BUILD_ROLES = ['AutoConfigurationImportFilter', 'AutoConfigurationImportListener'];
const START_ROLES = [
  'Bootstrapper',
  'ApplicationListener',
  'EnvironmentPostProcessor',
  'ApplicationContextInitializer',
  'FailureAnalyzer',
] as const;

export type HookRole = (typeof START_ROLES)[number];

/** A hook that runs at start. */
export interface Hook {
  readonly declaration: ClassDeclaration;
  readonly reference: ValueReference;
  readonly roles: readonly HookRole[];
}

/** Those whose conditions hold, by `@Order` and then as they were found. */
export function activeHooks(build: Build, phase: Phase): ClassDeclaration[] {
  const { layers } = build.toolkit;
  const orderOf = (hook: ClassDeclaration): number => {
    const applied = layers.targetOf(hook).annotations.first('Order');
    return applied ? argumentOf(applied).number() : LOWEST_PRECEDENCE;
  };
  const isOn = (hook: ClassDeclaration): boolean =>
    holds(build, layers.targetOf(hook), 'parse') && holds(build, layers.targetOf(hook), phase);
  return [...build.hooks].filter(isOn).sort((a, b) => orderOf(a) - orderOf(b));
}

/** Registers what the bootstrappers make. It comes before other beans, whose conditions can then see it. */
export function registerBootstrapped(build: Build): void {
  const { sources, factory } = build.toolkit;
  for (const hook of activeHooks(build, 'parse')) {
    const role = sources
      .supertypes(sources.classType(hook))
      .find((type) => isNamed(type, 'prewire#Bootstrapper'));
    if (!role) continue;
    if (needsRegistry(build, build.toolkit.layers.targetOf(hook))) {
      fail(
        'invalid-condition',
        hook.location,
        `${hook.name} runs before any bean, so it cannot have a bean condition`,
      );
    }
    build.add(factory.ofBootstrapper(hook, role as NamedType), { how: 'registered', by: hook });
  }
}

export function startHooks(build: Build): Hook[] {
  return activeHooks(build, 'register').flatMap(
    (hook) => build.problems.attempt(() => readHook(build, hook)) ?? [],
  );
}

function readHook({ toolkit: { sources }, journal }: Build, declaration: ClassDeclaration): Hook | undefined {
  const type = sources.classType(declaration);
  const plays = (role: string): boolean =>
    sources.supertypes(type).some((other) => isNamed(other, `prewire#${role}`));
  const roles = START_ROLES.filter(plays);
  if (roles.length === 0 && !BUILD_ROLES.some(plays)) {
    fail('invalid-bean', declaration.location, `the hook ${declaration.name} implements no hook interface`, {
      help: `implement one of ${[...START_ROLES, ...BUILD_ROLES].join(', ')}`,
    });
  }
  const required = sources.constructorOf(type).parameters.find((parameter) => !parameter.optional);
  if (required) {
    fail(
      'invalid-bean',
      required.location,
      `the hook ${declaration.name} runs before any bean, and cannot be injected`,
    );
  }
  if (roles.length > 0) return { declaration, reference: sources.referenceTo(declaration)!, roles };
  journal.extensions.add(declaration);
  return undefined;
}
