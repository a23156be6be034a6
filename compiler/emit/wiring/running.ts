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
  const delivery = using(code, node, (bean) => `${memberOf(bean, listener)}(event)`);
  return `(event) => ${[code.when(node.branches), accepts, delivery].filter(Boolean).join(' && ')}`;
}

/** A call on a bean that may have to be built first. It is put off only if the building is async. */
function using(code: ModuleCode, node: Node, print: (bean: string) => string): string {
  const name = code.bean(node);
  return code.plan.slots.has(node)
    ? `${code.feature('slots')}.use(${code.slot(node)}, (${name}) => ${print(name)})`
    : print(name);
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
  const calls = targets.map(([node, branches], index) => {
    const call = using(code, node, (bean) => `${bean}.handle(...args)`);
    return index < targets.length - 1 ? `${code.when(branches)} ? ${call}` : call;
  });
  return `return (args) => ${calls.join(' : ')};`;
}
