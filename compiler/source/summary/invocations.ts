/** For a call inside `main`: the top-level `main()` that makes it before the rest of the file has run. */
import { textOf, type Context, type Enclosing, type Node } from './context.js';
import { isFunction } from './locals.js';

export function invocationOf(
  call: Node,
  enclosing: Enclosing | undefined,
  statements: readonly Node[],
  context: Context,
): Node | undefined {
  const functions: Node[] = [];
  for (let where = enclosing; where; where = where.outer)
    if (isFunction(where.node)) functions.push(where.node);
  const [own] = functions;
  if (!own || functions.length > 1) return undefined;

  const name = nameOf(own, statements);
  const before = textOf({ ...own, span: { start: own.span.start, end: call.span.start } }, context);
  const yieldsFirst = /\bawait\b/.test(before.replace(/\bawait\s*$/, ''));
  for (const statement of statements) {
    const expression: Node | undefined = statement.expression ?? statement.declarations?.[0].init;
    const callee = expression && firstCallee(expression);
    const isOwn = callee === own || (callee?.type === 'Identifier' && callee.value === name);
    if (isOwn && (!yieldsFirst || expression!.type === 'AwaitExpression')) return statement;
  }
  return undefined;
}

function nameOf(own: Node, statements: readonly Node[]): string | undefined {
  if (own.type === 'FunctionDeclaration') return own.identifier.value;
  const declarators = statements.flatMap((node): Node[] => (node.declaration ?? node).declarations ?? []);
  return declarators.find(({ init }) => init === own)?.id.value;
}

/** `main` in `await main()`, `void main()` and `main().catch(report)`. */
function firstCallee(expression: Node): Node | undefined {
  let callee: Node | undefined;
  for (let node = expression; ;) {
    if (node.type === 'CallExpression') callee = node = node.callee;
    else if (node.type === 'MemberExpression') [callee, node] = [undefined, node.object];
    else if (node.type === 'ParenthesisExpression')
      [callee, node] = [callee && node.expression, node.expression];
    else if (node.type === 'AwaitExpression' || node.type === 'UnaryExpression') node = node.argument;
    else return callee;
  }
}
