/**
 * Which functions of a bundle a start runs. V8 must read all of a cache before the first line runs, so a
 * function too many costs time, as does one too few. Neither changes what the program does.
 */
import type { ESTree } from 'rolldown/utils';
import { append } from '../../compiler/memo.js';
import type { StartMethods } from './start-methods.js';
import { isClass, isFunction, walk, type FunctionNode, type Node } from '../bundle/syntax.js';

/**
 * The beans' `methods`, the functions at offsets that `isContainer` accepts, and what the former and the
 * top level call by name. Outer functions come before those inside them.
 */
export function startFunctions(
  program: ESTree.Program,
  methods: StartMethods,
  isContainer: (offset: number) => boolean,
): FunctionNode[] {
  const index = new Index(program);
  const reached = new Set<Node>([program]);
  for (const [name, members] of methods) {
    for (const owner of index.classes.get(name) ?? []) {
      for (const member of members) for (const found of index.methods(owner, member)) reached.add(found);
    }
  }
  // The wiring also holds the recipes of beans that are built later, so its calls are not followed.
  for (const caller of reached) {
    if (caller !== program && isContainer(caller.start)) continue;
    for (const callee of index.calledBy(caller)) reached.add(callee);
  }
  return index.functions
    .filter((node) => reached.has(node) || isContainer(node.start))
    .sort((a, b) => a.start - b.start);
}

/** The stretches that hold nothing but functions that `accepts` takes, and what is inside those. */
export function functionRanges(
  program: ESTree.Program,
  accepts: (node: FunctionNode) => boolean,
): ESTree.Span[] {
  const outermost: FunctionNode[] = [];
  walk(program, (node) => {
    if (isFunction(node)) outermost.push(node);
    return !isFunction(node);
  });
  const ranges: ESTree.Span[] = [];
  let open: ESTree.Span | undefined;
  for (const node of outermost.sort((a, b) => a.start - b.start)) {
    if (!accepts(node)) open = undefined;
    else if (open) open.end = node.end;
    else ranges.push((open = { start: node.start, end: node.end }));
  }
  return ranges;
}

class Index {
  readonly functions: FunctionNode[] = [];
  /** By the name in the source. */
  readonly classes = new Map<string, ESTree.Class[]>();
  /** By the name in the bundle. Scopes are not told apart. */
  readonly #values = new Map<string, Node[]>();
  readonly #owners = new Map<Node, ESTree.Class>();

  constructor(program: ESTree.Program) {
    for (const node of program.body) {
      if (node.type === 'FunctionDeclaration') this.#bind(node.id, node);
      if (node.type === 'VariableDeclaration')
        for (const { id, init } of node.declarations) this.#bind(id, init);
    }
    walk(program, (node) => {
      if (isFunction(node)) this.functions.push(node);
      if (node.type === 'ClassDeclaration') this.#bind(node.id, node);
      if (node.type === 'AssignmentExpression' && isClass(node.right)) this.#bind(node.left, node.right);
    });
  }

  /** The class's own method of that name, and those of its parents. */
  methods(owner: ESTree.Class, name: string): Node[] {
    const lineage = new Set([owner]);
    for (const { superClass } of lineage) {
      for (const parent of this.#named(superClass).filter(isClass)) lineage.add(parent);
    }
    return [...lineage].flatMap((own) =>
      own.body.body.flatMap((member) => {
        if (member.type !== 'MethodDefinition' || nameOf(member.key) !== name) return [];
        this.#owners.set(member.value, owner);
        return [member.value];
      }),
    );
  }

  calledBy(caller: Node): Node[] {
    const owner = this.#owners.get(caller);
    const called: Node[] = [];
    walk(caller, (node) => {
      if (node !== caller && isFunction(node)) return false;
      if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return true;
      const { callee } = node;
      if (isFunction(callee)) called.push(callee);
      if (owner && callee.type === 'MemberExpression' && callee.object.type === 'ThisExpression')
        called.push(...this.methods(owner, nameOf(callee.property) ?? ''));
      for (const value of this.#named(callee))
        called.push(...(isClass(value) ? this.methods(value, 'constructor') : [value]));
      return true;
    });
    return called;
  }

  #named(node: Node | null): Node[] {
    return (node?.type === 'Identifier' && this.#values.get(node.name)) || [];
  }

  #bind(id: Node | null, value: Node | null): void {
    if (id?.type !== 'Identifier' || !value) return;
    // The bundler wraps a CommonJS module, and a function that it renames, in a call.
    for (const own of value.type === 'CallExpression' ? value.arguments : [value]) {
      if (isFunction(own) || isClass(own)) append(this.#values, id.name, own);
      if (isClass(own)) append(this.classes, (own.id ?? id).name.replace(/\$\d+$/, ''), own);
    }
  }
}

function nameOf(key: Node): string | undefined {
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' ? key.name : undefined;
}
