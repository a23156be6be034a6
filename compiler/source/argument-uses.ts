/**
 * What a function does with one of its arguments. Names are matched without regard to scopes, and what is
 * not understood counts as a use of the whole value, so the answer errs only towards more.
 */
import { boundNames, childrenOf, nameOf, unwrap, walk, type Node } from './outline/node.js';

/** The members that lead from the argument to a value with which anything may be done. */
type Chain = string[];

export interface Callable {
  /** A function with a body. */
  readonly node: Node;
  /** The function that a call in it reaches, where that is sure. */
  resolve(callee: Node): Callable | undefined;
}

/** Ends the walk where a variable takes the name of the one that it is read from. */
const LONGEST_CHAIN = 6;

type Known = Map<Node, Chain[][]>;

export function usesOf(callable: Callable | undefined, index: number, known: Known = new Map()): Chain[] {
  if (!callable) return [[]];
  const byIndex = known.get(callable.node) ?? [];
  known.set(callable.node, byIndex);
  if (!byIndex[index]) {
    // This is the answer that a function gets when it calls itself.
    byIndex[index] = [[]];
    byIndex[index] = new Trace(callable, known).parameter(index);
  }
  return byIndex[index];
}

class Trace {
  readonly #parents = new Map<Node, Node>();
  readonly #references: Node[] = [];
  /** What the function declares, in any of its scopes. */
  readonly #locals = new Set<string>();
  readonly #followed = new Set<string>();
  readonly #found = new Map<string, Chain>();

  constructor(
    private readonly callable: Callable,
    private readonly known: Known,
  ) {
    walk(callable.node, (node) => {
      for (const child of childrenOf(node)) {
        this.#parents.set(child, node);
        if (child.type === 'Identifier' && isReference(child, node)) this.#references.push(child);
      }
      for (const name of declaredBy(node)) this.#locals.add(name);
      return true;
    });
  }

  parameter(index: number): Chain[] {
    const patterns: Node[] = this.callable.node.params.map((own: Node) => own.pat ?? own);
    const hasRest = patterns.slice(0, index + 1).some(({ type }) => type === 'RestElement');
    if (hasRest || this.#references.some(({ value }) => value === 'arguments' || value === 'eval'))
      return [[]];
    if (patterns[index]) this.#bind(patterns[index], []);
    return [...this.#found.keys()].sort().map((key) => this.#found.get(key)!);
  }

  /** Follows the names that a pattern gives to a value or to its members. */
  #bind(pattern: Node, chain: Chain): void {
    if (chain.length >= LONGEST_CHAIN) return this.#record(chain);
    if (pattern.type === 'AssignmentPattern') return this.#bind(pattern.left, chain);
    if (pattern.type === 'Identifier') return this.#follow(pattern.value, chain);
    if (pattern.type !== 'ObjectPattern') return this.#record(chain);
    for (const property of pattern.properties) {
      const name = nameOf(property.key);
      const target = property.type === 'KeyValuePatternProperty' ? property.value : property.key;
      if (name === undefined) this.#record(chain);
      else this.#bind(target, [...chain, name]);
    }
  }

  #follow(name: string, chain: Chain): void {
    const key = JSON.stringify([name, chain]);
    if (this.#followed.has(key)) return;
    this.#followed.add(key);
    for (const reference of this.#references) if (reference.value === name) this.#climb(reference, chain);
  }

  /** Looks at what is done with an expression, whose value the chain leads to. */
  #climb(node: Node, chain: Chain): void {
    const parent = this.#parents.get(node)!;
    if (parent.base === node || unwrap(parent) !== parent) return this.#climb(parent, chain);
    const member = parent.type === 'MemberExpression' && parent.object === node && nameOf(parent.property);
    if (member && chain.length < LONGEST_CHAIN) return this.#climb(parent, [...chain, member]);
    if (parent.type === 'VariableDeclarator' && parent.init === node) return this.#bind(parent.id, chain);
    if (parent.type === 'CallExpression' && parent.callee !== node) return this.#pass(parent, node, chain);
    this.#record(chain);
  }

  #pass(call: Node, value: Node, chain: Chain): void {
    const args: Node[] = call.arguments;
    const index = args.findIndex(({ expression }) => expression === value);
    const callee = unwrap(call.callee);
    const isSure = !args.slice(0, index + 1).some(({ spread }) => spread) && this.#isOuter(callee);
    const callable = isSure ? this.callable.resolve(callee) : undefined;
    for (const rest of usesOf(callable, index, this.known)) this.#record([...chain, ...rest]);
  }

  /** Whether a name, `this` or `super` means there what it means outside the function's body. */
  #isOuter(callee: Node): boolean {
    if (callee.type === 'Identifier') return !this.#locals.has(callee.value);
    for (let node = callee; node !== this.callable.node; node = this.#parents.get(node)!) {
      if (HAS_OWN_THIS.test(node.type)) return false;
    }
    return true;
  }

  #record(chain: Chain): void {
    this.#found.set(JSON.stringify(chain), chain);
  }
}

const HAS_OWN_THIS = /^(?:Function|Class)(?:Expression|Declaration)$|^(?:Method|Getter|Setter)Property$/;

/** False for the name of a member, and for one that is being declared. */
function isReference(identifier: Node, parent: Node): boolean {
  const { type, key, property, id, pat, left, value, params } = parent;
  if ([key, property, id, pat].includes(identifier) || params?.includes(identifier)) return false;
  if (type === 'AssignmentPattern') return left !== identifier;
  return type !== 'KeyValuePatternProperty' || value !== identifier;
}

function declaredBy(node: Node): string[] {
  const patterns = [node.id, node.identifier, node.param, ...(node.params ?? [])];
  return patterns.flatMap(boundNames);
}
