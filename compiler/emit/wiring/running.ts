/** Prints what the container does with finished beans: subscribes, starts, runs and calls them. */
import { plays } from '../../graph/graph.js';
import type { Need } from '../../graph/need.js';
import type { Subscription } from '../../plan/events.js';
import type { Node } from '../../plan/merge.js';
import { eventually } from './injections.js';
import { array, guarded, list } from './layout.js';
import type { ModuleCode } from './module-code.js';
import { memberOf } from './recipe.js';

export function printListeners(code: ModuleCode): string {
  const listeners = code.plan.subscriptions
    .filter(({ classes }) => classes?.length !== 0)
    .map((own) => printListener(code, own));
  return `await ${code.feature('events')}.listen(${list('[', listeners, ']')});`;
}

function printListener(code: ModuleCode, { node, listener, classes }: Subscription): string {
  const tests = code.within(node.branches, () =>
    classes?.map((reference) => `event instanceof ${code.value(reference)}`),
  );
  const accepts = tests && (tests.length > 1 ? `(${tests.join(' || ')})` : tests[0]);
  const name = code.bean(node);
  const call = `${memberOf(name, listener)}(event)`;
  const delivery = code.plan.slots.has(node)
    ? `${code.feature('slots')}.load(${code.slot(node)}).then(([${name}]) => ${call})`
    : call;
  return `(event) => ${[code.when(node.branches), accepts, delivery].filter(Boolean).join(' && ')}`;
}

export function printPhases(code: ModuleCode, limit: string): string {
  const entries = [...code.plan.lifecycles].map(([node, needs]) => {
    const when = code.when(node.branches);
    const bean = when ? `${when} ? ${eventually(code, node)} : undefined` : eventually(code, node);
    return array([
      bean,
      String(node.index),
      ...(needs.length > 0 ? [array(needs.map(({ index }) => String(index)))] : []),
    ]);
  });
  return `await ${code.helper('startPhases')}(container, ${array(entries)}, ${limit});`;
}

/** A runner may close the context, and then the others are skipped. */
export function printRunner(code: ModuleCode, node: Node): string {
  const parsed = code.feature('applicationArguments');
  const test = [code.when(node.branches), '!container.closing'].filter(Boolean).join(' && ');
  return guarded(
    test,
    `await ${eventually(code, node)}.run(${plays(node, 'ApplicationRunner') ? parsed : `...${parsed}.source`});`,
  );
}

export function printHandler(code: ModuleCode, need: Need): string {
  const targets = [...code.plan.outside.get(need)!];
  const isReady = (node: Node): boolean => node.eager === node.branches;
  const calls = targets.map(([node, branches], index) => {
    const bean =
      isReady(node) && code.plan.slots.has(node) ? `container.beans[${node.index}]` : eventually(code, node);
    return `${index < targets.length - 1 ? `${code.when(branches)} ? ` : ''}${bean}.handle(...args)`;
  });
  const waits = targets.some(([node]) => !isReady(node));
  return `return ${waits ? 'async ' : ''}(args) => ${calls.join(' : ')};`;
}
