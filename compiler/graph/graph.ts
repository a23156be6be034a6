import type { Definition } from '../definitions/definition.js';
import type { Via } from '../definitions/registry.js';
import type { Blueprint } from './blueprint.js';
import type { Need } from './need.js';

/** A bean under one combination of switches. */
export interface Bean {
  /** In registration order. */
  readonly index: number;
  readonly name: string;
  readonly definition: Definition;
  readonly blueprint: Blueprint;
  readonly via: Via;
  /** In the order in which they are built. A need that could not be met has no targets. */
  links: Link[];
}

export interface Link {
  readonly need: Need;
  /** In registration order. */
  readonly targets: readonly Bean[];
  /** Set when one was chosen among several: all that fitted, and the rule that decided. */
  readonly contest?: { readonly candidates: readonly Bean[]; readonly rule: string };
}

/** Whether the bean implements one of prewire's interfaces, such as `Lifecycle`. */
export function plays({ blueprint }: { readonly blueprint: Blueprint }, role: string): boolean {
  return blueprint.roles.includes(role);
}

export function isRunner(bean: { readonly blueprint: Blueprint }): boolean {
  return plays(bean, 'ApplicationRunner') || plays(bean, 'CommandLineRunner');
}

export function directTargets(bean: Bean): Bean[] {
  return bean.links.flatMap(({ need, targets }) => (need.access === 'direct' ? targets : []));
}

export function allTargets(bean: Bean): Bean[] {
  return bean.links.flatMap(({ targets }) => targets);
}
