import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { reach } from '../../memo.js';
import { hasAsyncStep } from '../callbacks.js';
import { directTargets, type Bean, type Link } from '../graph.js';

/** A `Provider` of an async prototype could never answer. Other beans may have been built by then. */
export function findWaitingProviders(beans: readonly Bean[]): Diagnostic[] {
  if (!beans.some(isAsyncPrototype)) return [];
  return checkAccessors(beans.flatMap((bean) => bean.links.filter(({ need }) => need.access === 'provider')));
}

/** For links that are followed synchronously, after the start. */
export function checkAccessors(links: readonly Link[]): Diagnostic[] {
  return links.flatMap(({ need, targets }) => {
    if (need.access === 'lazy') return [];
    const built = reach(targets.filter(isPrototype), (bean) => directTargets(bean).filter(isPrototype));
    const culprit = [...built].find(isAsyncPrototype);
    if (!culprit) return [];
    return error(
      'would-wait',
      need.location,
      `this is synchronous, and building the prototype ${culprit.name} is async`,
      {
        help: `ask for Lazy<${targets[0]!.definition.type.text}> and await it`,
      },
    );
  });
}

function isPrototype(bean: Bean): boolean {
  return bean.definition.scope === 'prototype';
}

function isAsyncPrototype(bean: Bean): boolean {
  if (!isPrototype(bean)) return false;
  const owner = bean.links.find(({ need }) => need.role === 'owner')?.targets[0];
  return hasAsyncStep(bean.definition, bean.blueprint, owner?.blueprint);
}
