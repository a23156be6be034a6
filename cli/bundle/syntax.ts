/** Helpers for reading the syntax trees that Rolldown's parser gives. */
import type { ESTree } from 'rolldown/utils';

export type Node = ESTree.Node;
export type FunctionNode = ESTree.Function | ESTree.ArrowFunctionExpression;

export function isFunction(node: Node): node is FunctionNode {
  return (
    node.type === 'FunctionExpression' ||
    node.type === 'ArrowFunctionExpression' ||
    node.type === 'FunctionDeclaration'
  );
}

export function isClass(node: Node): node is ESTree.Class {
  return node.type === 'ClassExpression' || node.type === 'ClassDeclaration';
}

/** Visits `root` and what is in it, but nothing inside a node for which `visit` gives false. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  // No recursion, since minified code nests deeply.
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) !== false) for (const child of childrenOf(node)) pending.push(child);
  }
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const value of Object.values(node)) {
    if (!Array.isArray(value)) {
      if (value?.type) children.push(value);
    } else for (const item of value) if (item) children.push(item);
  }
  return children;
}

/** The variables that a declaration's or an assignment's left side names. */
export function namesIn(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn);
    case 'Property':
      return namesIn(pattern.value);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

export function hasTopLevelAwait(program: ESTree.Program): boolean {
  let found = false;
  walk(program, (node) => {
    found ||=
      node.type === 'AwaitExpression' ||
      (node.type === 'ForOfStatement' && node.await) ||
      (node.type === 'VariableDeclaration' && node.kind === 'await using');
    return !found && !isFunction(node);
  });
  return found;
}
