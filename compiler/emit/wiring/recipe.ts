/** Prints how one bean is built: as lines of the wiring, or as the recipe of a slot. */
import type { Owned } from '../../graph/members.js';
import type { Injection, Need } from '../../graph/need.js';
import { remember } from '../../memo.js';
import type { Node } from '../../plan/merge.js';
import { isImmediate } from '../../plan/schedule.js';
import type { ConfigurationCode } from '../configuration-model.js';
import { bridgeName } from '../edits.js';
import { access, quote } from '../literal.js';
import { asBody, Injector, instantly, slotOf, type Choice } from './injections.js';
import { array, block, guarded, list } from './layout.js';
import type { ModuleCode } from './module-code.js';
import { replacedMethods, replacementValue } from './replacements.js';

export function printBuild(code: ModuleCode, configuration: ConfigurationCode, node: Node): string[] {
  const recipe = new Recipe(code, configuration, node);
  const { creation, statements } = recipe.print();
  const [name, add] = [code.bean(node), code.feature('add')];
  const lines =
    statements.length === 0 ? [`const ${name} = ${add}(${creation});`] : [...statements, `${add}(${name});`];
  const { origin } = node.definition;
  if (origin.kind === 'method' && origin.full)
    lines.push(`${access(recipe.owner(), origin.member.name)} = () => ${name};`);
  return lines;
}

export function printSlot(code: ModuleCode, configuration: ConfigurationCode, node: Node): string {
  const recipe = new Recipe(code, configuration, node);
  const { creation, statements } = code.forBean(node, () => recipe.print());
  const parameters = `(${recipe.parameters.join(', ')})`;
  const body =
    statements.length === 0 ? [`return ${creation};`] : [...statements, `return ${code.bean(node)};`];
  const make = code.plan.waits(node)
    ? `function* ${parameters} ${block(body)}`
    : `${parameters} => ${statements.length === 0 ? asBody(creation) : block(body)}`;
  const args = [
    String(node.index),
    make,
    ...(recipe.needs.length > 0 ? [`() => ${array(recipe.needs)}`] : []),
  ];
  const { scope } = node.definition;
  if (scope === 'request') args.unshift(code.feature('requests'));
  return `const ${code.slot(node)} = ${code.feature('slots')}.${scope === 'request' ? 'scoped' : scope}(${args.join(', ')});`;
}

class Recipe {
  /** The slots to fill first, and the names under which the recipe gets their beans. */
  readonly needs: string[] = [];
  readonly parameters: string[] = [];
  readonly #given = new Map<Need, Map<Node, string>>();
  readonly #injector: Injector;

  constructor(
    private readonly code: ModuleCode,
    private readonly configuration: ConfigurationCode,
    private readonly node: Node,
  ) {
    const read = (need: Need, choice: Choice): string => this.#given.get(need)!.get(choice.node)!;
    this.#injector = new Injector(
      code,
      configuration,
      node.links,
      node.branches,
      read,
      node.definition.scope !== 'singleton',
    );
    if (code.plan.slots.has(node)) this.#listNeeds();
  }

  /** `statements` is empty when `creation` is all there is to it. Otherwise they declare the bean's local. */
  print(): { creation: string; statements: string[] } {
    const { code, node } = this;
    const name = code.bean(node);
    const processors = [...node.links.keys()].find((need) => need.role === 'processor');
    // A post-processor may hand out another object, while callbacks stay with the one that was made.
    const target = processors ? code.local(`${name}Target`) : name;
    const creation = `${node.blueprint.creationWaits ? 'yield ' : ''}${this.#creation()}`;
    const isMethod = node.definition.origin.kind === 'method';
    const before = isMethod ? this.#redirectedCalls(() => this.owner()) : [];
    const steps = [
      ...this.#sharedMethods(target),
      ...(isMethod ? [] : this.#redirectedCalls(() => target)),
      ...replacedMethods(code, node, target),
      ...this.#fields(target),
      ...this.#binding(target),
      ...this.#advice(target),
      ...(processors ? [`let ${name} = ${target};`, ...this.#process(processors, 'beforeInit')] : []),
      ...(processors ? this.#initProcessed(target) : this.#init(target)),
      ...(processors ? this.#process(processors, 'afterInit') : []),
      ...this.#destroy(target),
    ];
    const isBare = before.length + steps.length === 0;
    return { creation, statements: isBare ? [] : [...before, `const ${target} = ${creation};`, ...steps] };
  }

  owner(): string {
    return this.#injector.need(this.node.blueprint.owner!);
  }

  #listNeeds(): void {
    const { code, node } = this;
    const shared = new Set<Node>();
    for (const need of node.links.keys()) {
      for (const choice of this.#injector.choices(need)) {
        if (!code.plan.slots.has(choice.node) || !isImmediate(need, choice.node)) continue;
        const name = code.bean(choice.node);
        const isRepeat = this.parameters.includes(name);
        const parameter = isRepeat && !shared.has(choice.node) ? code.local(name) : name;
        remember(this.#given, need, () => new Map()).set(choice.node, parameter);
        if (shared.has(choice.node)) continue;
        if (!isRepeat && !choice.when && choice.node.definition.scope !== 'prototype')
          shared.add(choice.node);
        this.needs.push(slotOf(code, choice));
        this.parameters.push(parameter);
      }
    }
    // The runtime asks for all of these before it waits for any, so coming last does not delay a chunk.
    this.needs.push(...code.plan.chunks.neededBy(node).map((chunk) => code.chunk(chunk)));
  }

  #creation(): string {
    const { code, node } = this;
    const { origin } = node.definition;
    switch (origin.kind) {
      case 'class': {
        const bound =
          node.blueprint.properties && this.configuration.properties.get(node.blueprint.properties);
        return bound && 'instance' in bound
          ? bound.instance
          : `new ${code.value(origin.reference)}${this.#arguments()}`;
      }
      case 'method': {
        const { member, owner, full } = origin;
        if (member.static)
          return (
            access(code.value(code.sources.referenceTo(owner.declaration)!), member.name) + this.#arguments()
          );
        if (!full || !code.plan.slots.has(node)) return access(this.owner(), member.name) + this.#arguments();
        // The instance's own method gives the bean by now, so the real one is the class's.
        return `${access(`Object.getPrototypeOf(${this.owner()})`, member.name)}.call${this.#arguments(this.owner())}`;
      }
      case 'product':
        return `${this.owner()}.getObject()`;
      case 'replacement':
        return replacementValue(origin);
      case 'bootstrap':
        return `${code.feature('bootstrap')}.get(${code.value(code.sources.referenceTo(origin.hook)!)})`;
    }
  }

  #arguments(...leading: string[]): string {
    const args = this.node.blueprint.args.map(
      ({ injection, spread }) => `${spread ? '...' : ''}${this.#injector.print(injection)}`,
    );
    while (args.at(-1) === 'undefined') args.pop();
    return list('(', [...leading, ...args], ')');
  }

  /** A `@Bean` method whose bean is built on demand must give that bean from the start. */
  #sharedMethods(target: string): string[] {
    const { code, node } = this;
    const { origin } = node.definition;
    const methods = origin.kind === 'class' ? code.plan.fullMethods.get(origin.type.declaration) : undefined;
    return (methods ?? []).flatMap((method) => {
      const own = method.definition.origin;
      if (own.kind !== 'method' || !code.plan.slots.has(method)) return [];
      const bean = own.waits
        ? `${code.feature('slots')}.load(${code.slot(method)}).then(([bean]) => bean)`
        : instantly(code, method);
      const when = method.branches === node.branches ? undefined : code.when(method.branches);
      return guarded(when, `${access(target, own.member.name)} = () => ${bean};`);
    });
  }

  /** A called method that is off or overridden gives the bean that has its name. */
  #redirectedCalls(configuration: () => string): string[] {
    return [...this.node.links.keys()].flatMap((need) => {
      const { query } = need;
      if (query.kind !== 'method') return [];
      return this.#injector.choices(need).flatMap((choice) => {
        const { origin } = choice.node.definition;
        const isOwn =
          origin.kind === 'method' &&
          origin.configuration === query.configuration &&
          origin.member.name === query.name;
        if (isOwn || origin.kind === 'replacement') return [];
        const bean = isImmediate(need, choice.node)
          ? this.#injector.bean(need, choice)
          : instantly(this.code, choice.node);
        return guarded(choice.when, `${access(configuration(), query.name)} = () => ${bean};`);
      });
    });
  }

  #fields(target: string): string[] {
    return this.node.blueprint.fields.flatMap((field) => {
      const assign = (value: string): string =>
        field.member.name.startsWith('#')
          ? `${memberOf(target, field)}(${value});`
          : `${memberOf(target, field)} = ${value};`;
      return this.#assignment(field.injection, field.member.name, assign);
    });
  }

  #assignment(injection: Injection, hint: string, assign: (value: string) => string): string[] {
    const value = this.#injector.print(injection);
    if (value === 'undefined') return [];
    if (!this.#injector.mayBeAbsent(injection)) return [assign(value)];
    const local = this.code.local(hint);
    return [`const ${local} = ${value};`, guarded(`${local} !== undefined`, assign(local))];
  }

  #binding(target: string): string[] {
    const { properties } = this.node.blueprint;
    const bound = properties && this.configuration.properties.get(properties);
    return bound && 'apply' in bound ? [`${properties.schema ? 'yield ' : ''}${bound.apply(target)};`] : [];
  }

  /** The innermost first, since each wraps what is there. */
  #advice(target: string): string[] {
    const { code, node } = this;
    return node.blueprint.advice.toReversed().map(({ method, interceptor, options, generated }) => {
      const args = [target, quote(node.name), quote(method), this.#injector.need(interceptor)];
      if (options !== undefined) args.push(code.constant(options));
      if (generated) args.push(this.#injector.print(generated));
      return `${code.helper('intercept')}(${args.join(', ')});`;
    });
  }

  #process(need: Need, method: 'beforeInit' | 'afterInit'): string[] {
    const { code, node } = this;
    if (method === 'beforeInit' && node.definition.origin.kind === 'product') return [];
    const name = code.bean(node);
    // As in Spring, a FactoryBean is processed under the same name as its product.
    const beanName = node.definition.product ? node.name.slice(1) : node.name;
    return this.#injector.choices(need).map((choice) => {
      const call = `${this.#injector.bean(need, choice)}.${method}?.(${name}, ${quote(beanName)})`;
      const result = choice.node.blueprint.asyncMethods.includes(method) ? `(yield ${call})` : call;
      return guarded(choice.when, `${name} = ${result} ?? ${name};`);
    });
  }

  #initProcessed(target: string): string[] {
    const name = this.code.bean(this.node);
    const subject = this.code.local(`${name}ToInit`);
    const lines = this.#init(subject);
    if (lines.length === 0) return [];
    return [`const ${subject} = ${this.code.helper('subjectOfInit')}(${target}, ${name});`, ...lines];
  }

  #init(target: string): string[] {
    const { code, node } = this;
    const { init, findsInit } = node.blueprint;
    if (!findsInit)
      return init.map((callback) => `${callback.waits ? 'yield ' : ''}${memberOf(target, callback)}();`);
    if (!findsInit.method && code.plan.foundInits === 'none') return [];
    const args = findsInit.method ? `${target}, ${quote(findsInit.method)}` : target;
    return [
      `for (const step of ${code.helper('initStepsOf')}(${args})) ${code.plan.waits(node) ? 'yield ' : ''}step();`,
    ];
  }

  #destroy(target: string): string[] {
    const { code, node } = this;
    const { destroy, findsDestroy } = node.blueprint;
    const steps = destroy.map((callback) => `() => ${memberOf(target, callback)}()`);
    if (findsDestroy) {
      const args = findsDestroy.method === undefined ? target : `${target}, ${quote(findsDestroy.method)}`;
      steps.push(`...${code.helper('destroyStepsOf')}(${args})`);
    }
    if (steps.length === 0) return [];
    const register =
      node.definition.scope === 'request'
        ? `${code.feature('requests')}.onDestroy`
        : code.feature('onDestroy');
    return [`${register}(${[quote(node.name), ...steps].join(', ')});`];
  }
}

export function memberOf(target: string, { owner, member }: Owned): string {
  if (member.name.startsWith('[')) return target + member.name;
  return access(target, member.name.startsWith('#') ? bridgeName(owner.declaration, member) : member.name);
}
