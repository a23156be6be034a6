/** Prints what a parameter, a field or a `lookup` is given. */
import { isAssignable, mightBeAssignable } from '../../definitions/matching.js';
import type { Access, Injection, Need, Supplied, TypeQuery } from '../../graph/need.js';
import type { Branches } from '../../plan/branches.js';
import type { Links, Node } from '../../plan/merge.js';
import type { Type } from '../../source/type.js';
import type { ConfigurationCode } from '../configuration-model.js';
import { propertyKey, quote } from '../literal.js';
import { array, object } from './layout.js';
import { printListing } from './listing.js';
import type { ModuleCode } from './module-code.js';

/** One bean of a need. `when` is undefined if it is there whenever the need is asked. */
export interface Choice {
  readonly node: Node;
  readonly when: string | undefined;
}

/** Gives an expression for a bean that is a slot. */
export type SlotReader = (need: Need, choice: Choice) => string;

export class Injector {
  constructor(
    private readonly code: ModuleCode,
    private readonly configuration: ConfigurationCode,
    private readonly links: Links,
    /** Where the needs are asked. */
    private readonly branches: Branches,
    private readonly readSlot: SlotReader = (_, { node }) => instantly(code, node),
    /** For a bean that is built many times. */
    private readonly repeats = false,
  ) {}

  print(injection: Injection): string {
    switch (injection.kind) {
      case 'absent':
        return 'undefined';
      case 'value':
        if (this.repeats) return this.configuration.renewed(injection.request);
        return this.configuration.values.get(injection.request) ?? 'undefined';
      case 'supplied':
        return accessor(injection.access, this.#supplied(injection.name));
      case 'bean':
        return this.need(injection.need);
      case 'generated':
        return injection.parts.map((part) => this.#part(part)).join('');
    }
  }

  need(need: Need): string {
    const choices = this.choices(need);
    if (need.access === 'direct') return this.#shape(need, choices, (choice) => this.bean(need, choice));
    const text = need.access === 'lazy' ? this.#lazy(need, choices) : this.#provider(need, choices);
    if (need.query.kind !== 'type' || !need.query.omitsAccessor) return text;
    const present = this.#present(need);
    return present === 0n
      ? 'undefined'
      : present === this.branches
        ? text
        : `${this.code.when(present)} ? ${text} : undefined`;
  }

  /** Whether the injection can turn out to be nothing, in which case a field keeps its initialiser. */
  mayBeAbsent(injection: Injection): boolean {
    if (injection.kind === 'bean') return this.#present(injection.need) !== this.branches;
    return injection.kind === 'value' && injection.request.optional;
  }

  choices(need: Need): Choice[] {
    return [...(this.links.get(need) ?? [])].map(([node, branches]) => ({
      node,
      when: branches === this.branches ? undefined : this.code.when(branches),
    }));
  }

  bean(need: Need, choice: Choice): string {
    return this.code.plan.slots.has(choice.node) ? this.readSlot(need, choice) : this.code.bean(choice.node);
  }

  #part(part: Extract<Injection, { kind: 'generated' }>['parts'][number]): string {
    if (typeof part === 'string') return part;
    if (part.kind === 'value') return this.code.value(part.reference);
    if (part.kind === 'listing') return printListing(this.code);
    return part.need.access === 'direct' ? this.need(part.need) : `(${this.need(part.need)})`;
  }

  #present(need: Need): Branches {
    return [...(this.links.get(need)?.values() ?? [])].reduce((union, branches) => union | branches, 0n);
  }

  #provider(need: Need, choices: readonly Choice[]): string {
    return accessor(
      'provider',
      this.#shape(need, choices, ({ node }) => instantly(this.code, node)),
    );
  }

  #lazy(need: Need, choices: readonly Choice[]): string {
    const { code } = this;
    const result = this.#shape(need, choices, ({ node }) => code.bean(node));
    const slots = choices.filter(({ node }) => code.plan.slots.has(node));
    if (slots.length === 0) return accessor('lazy', result);
    const loads = slots.map((choice) => slotOf(code, choice)).join(', ');
    const names = slots.map(({ node }) => code.bean(node)).join(', ');
    return `() => ${code.feature('slots')}.load(${loads}).then(([${names}]) => ${asBody(result)})`;
  }

  #shape(need: Need, choices: readonly Choice[], read: (choice: Choice) => string): string {
    const { query, shape } = need;
    const otherwise = query.kind === 'type' ? query.otherwise : undefined;
    const nothing = otherwise === 'null' ? 'null' : 'undefined';
    if (shape === 'single' || query.kind !== 'type') return firstOf(choices, read, nothing);

    const wholes = choices.filter(({ node }) => isWhole(node.definition.types, query));
    const members = choices.filter((choice) => !wholes.includes(choice));
    const present = this.#present(need);
    if (present === 0n && otherwise !== 'empty') return nothing;
    const collection = firstOf(wholes, read, printCollection(shape, members, read));
    return present === this.branches || otherwise === 'empty'
      ? collection
      : `(${this.code.when(present)} ? ${collection} : ${nothing})`;
  }

  #supplied(name: Supplied): string {
    if (name === 'Environment') return this.configuration.environment!;
    if (name === 'ApplicationContext') return 'container.context';
    return name === 'EventPublisher'
      ? `${this.code.feature('events')}.publisher`
      : this.code.feature('applicationArguments');
  }
}

/** A bean at this moment, built now if it has to be. */
export function instantly(code: ModuleCode, node: Node): string {
  return code.plan.slots.has(node) ? `${code.feature('slots')}.get(${code.slot(node)})` : code.bean(node);
}

/** A bean, in an async function. */
export function eventually(code: ModuleCode, node: Node): string {
  return code.plan.slots.has(node)
    ? `(await ${code.feature('slots')}.load(${code.slot(node)}))[0]`
    : code.bean(node);
}

export function slotOf(code: ModuleCode, { node, when }: Choice): string {
  return when ? `${when} ? ${code.slot(node)} : undefined` : code.slot(node);
}

export function asBody(expression: string): string {
  return expression.startsWith('{') ? `(${expression})` : expression;
}

function accessor(access: Access, expression: string): string {
  return access === 'direct' ? expression : `${access === 'lazy' ? 'async ' : ''}() => ${asBody(expression)}`;
}

function firstOf(choices: readonly Choice[], read: (choice: Choice) => string, otherwise: string): string {
  if (choices.length === 0) return otherwise;
  if (!choices[0]!.when) return read(choices[0]!);
  return `(${[...choices.map((choice) => `${choice.when} ? ${read(choice)}`), otherwise].join(' : ')})`;
}

function printCollection(
  shape: Need['shape'],
  members: readonly Choice[],
  read: (choice: Choice) => string,
): string {
  const items = (from: readonly Choice[], print: (choice: Choice) => string): string =>
    array(
      from.map((choice) => (choice.when ? `...(${choice.when} ? [${print(choice)}] : [])` : print(choice))),
    );
  if (shape === 'array')
    return items(
      members.toSorted((a, b) => a.node.definition.order - b.node.definition.order),
      read,
    );
  if (shape === 'set') return `new Set(${items(members, read)})`;
  if (shape === 'map')
    return `new Map(${items(members, (choice) => `[${quote(choice.node.name)}, ${read(choice)}]`)})`;
  return object(
    members.map((choice) => {
      const entry = `${propertyKey(choice.node.name)}: ${read(choice)}`;
      return choice.when ? `...(${choice.when} && { ${entry} })` : entry;
    }),
  );
}

/** Whether a bean is the collection itself, and no member of it. `new Map()` is one whose arguments are unknown. */
function isWhole(types: readonly Type[], { type, whole }: TypeQuery): boolean {
  return isAssignable(types, whole!) || (mightBeAssignable(types, whole!) && !mightBeAssignable(types, type));
}
