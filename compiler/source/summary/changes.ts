/** Notes where top-level code changes what a `const` holds, since its initialiser is then not its value. */
import { pathOf, type Context, type Enclosing, type Node } from './context.js';
import { findLocal } from './locals.js';

const CHANGING = new Set('push unshift splice pop shift sort reverse fill'.split(' '));

/** `node` is a call or an assignment. */
export function noteChange(node: Node, { scope }: Context, enclosing: Enclosing | undefined): void {
  const path = changedBy(node);
  const variable = path && scope.locals.get(path[0]!)?.find((binding) => binding.kind === 'variable');
  if (variable?.isConst && !findLocal(path![0]!, enclosing)) (variable.changes ??= []).push(path!.slice(1));
}

function changedBy(node: Node): string[] | undefined {
  if (node.type === 'AssignmentExpression') return knownPart(node.left);
  const callee = pathOf(node.callee);
  if (callee?.join('.') === 'Object.assign') return knownPart(node.arguments[0]?.expression);
  return callee && callee.length > 1 && CHANGING.has(callee.at(-1)!) ? callee.slice(0, -1) : undefined;
}

/** `a.b` for `a.b[c].d`. */
function knownPart(target: Node | undefined): string[] | undefined {
  return target && (pathOf(target) ?? knownPart(target.object));
}
