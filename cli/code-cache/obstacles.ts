/** Code that would behave differently behind a loader. Such a bundle is written as it is, without a cache. */
import type { ESTree } from 'rolldown/utils';
import { ownExports } from './script.js';
import { isFunction, namesIn, walk, type FunctionNode, type Node } from '../bundle/syntax.js';

/** The reason in words, if there is one. */
export function findObstacle(code: string, program: ESTree.Program): string | undefined {
  const changing = changingExport(program);
  if (changing) return `its export '${changing}' is a variable that changes later`;
  if (importsInEval(code, program)) return 'it calls import() inside eval or new Function';
  return undefined;
}

/** The loader takes the exports once, when the bundle has run. */
function changingExport(program: ESTree.Program): string | undefined {
  const variables = program.body.flatMap((node) => (node.type === 'VariableDeclaration' ? [node] : []));
  const bound = (kind: string): ESTree.VariableDeclarator[] =>
    variables.flatMap((node) => (node.kind === kind ? node.declarations : []));
  const constants = new Set(bound('const').flatMap(({ id }) => namesIn(id)));
  // A module that can be loaded late becomes `var x; var init = wrap(() => { x = … })`.
  const hoisted = new Set(bound('var').flatMap(({ id, init }) => (init ? [] : namesIn(id))));
  const wrappers = new Set<Node>(
    bound('var').flatMap(({ init }) => (init?.type === 'CallExpression' ? init.arguments : [])),
  );
  const isAssignedIn = (outer: Node, name: string): boolean => {
    const counts = outer !== program && !(hoisted.has(name) && wrappers.has(outer));
    let found = false;
    walk(outer, (node) => {
      if (node !== outer && isFunction(node)) {
        found ||= !shadows(node, name) && isAssignedIn(node, name);
        return false;
      }
      found ||= counts && assignedBy(node).includes(name);
      return !found;
    });
    return found;
  };
  return ownExports(program).find(({ local }) => !constants.has(local) && isAssignedIn(program, local))?.name;
}

function assignedBy(node: Node): string[] {
  if (node.type === 'UpdateExpression') return namesIn(node.argument);
  const assigns =
    node.type === 'AssignmentExpression' || node.type === 'ForOfStatement' || node.type === 'ForInStatement';
  return assigns ? namesIn(node.left) : [];
}

function shadows(scope: FunctionNode, name: string): boolean {
  let found = scope.params.flatMap(namesIn).includes(name);
  walk(scope, (node) => {
    found ||= node.type === 'VariableDeclarator' && namesIn(node.id).includes(name);
    return !found && (node === scope || !isFunction(node));
  });
  return found;
}

/** A script from a cache has lost the link to Node's module loader, and such a call cannot be rewritten. */
function importsInEval(code: string, program: ESTree.Program): boolean {
  let found = false;
  walk(program, (node) => {
    if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return;
    const callee = node.callee.type === 'SequenceExpression' ? node.callee.expressions.at(-1)! : node.callee;
    if (callee.type !== 'Identifier' || !['eval', 'Function'].includes(callee.name)) return;
    found ||= /\bimport\s*\(/.test(code.slice(node.start, node.end));
  });
  return found;
}
