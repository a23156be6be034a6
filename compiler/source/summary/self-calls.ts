/** Which members of its own object a piece of code uses. In full mode, a `@Bean` method among them is a dependency. */
import { forEachChild, mapNodes, type Node } from './context.js';
import { isFunction } from './locals.js';

export const SUPER = 'super.';

const TRANSPARENT = /^(?:ParenthesisExpression|Ts(?:As|NonNull|Satisfies)Expression|TsTypeAssertion)$/;

/**
 * The `name` of every `this.name`, in source order, also where `this` is cast, renamed or taken apart.
 * `super.name` is given as that. With `atOnce`, only what is called there and then counts.
 */
export function readSelfCalls(code: Node, atOnce = false): readonly string[] {
  const keys: Node[] = [];
  const aliases = new Set<string>();
  const isSelf = (node: Node | undefined, hasOwnThis: boolean): boolean => {
    if (node && TRANSPARENT.test(node.type)) return isSelf(node.expression, hasOwnThis);
    if (node?.type === 'ThisExpression') return !hasOwnThis;
    return node?.type === 'Identifier' && aliases.has(node.value);
  };
  const take = (key: Node | undefined): void => {
    const inner: Node | undefined = key?.expression;
    if (key && (!inner || inner.type === 'StringLiteral')) keys.push(inner ?? key);
  };
  const visit = (node: Node, hasOwnThis: boolean): void => {
    if (atOnce && isFunction(node)) return;
    if (node.type === 'SuperPropExpression' && !hasOwnThis)
      keys.push({ ...node, value: SUPER + node.property.value });
    if (node.type === 'VariableDeclarator' && isSelf(node.init, hasOwnThis)) {
      if (node.id.type === 'Identifier') aliases.add(node.id.value);
      else if (!atOnce) for (const { key } of node.id.properties ?? []) take(key);
    }
    const used: Node | undefined = atOnce ? node.callee : node;
    if (used?.type === 'MemberExpression' && isSelf(used.object, hasOwnThis)) take(used.property);
    // To assign a member is not to use it.
    const isAssigned = node.operator === '=' && isSelf(node.left.object, hasOwnThis);
    if (isAssigned) return visit(node.right, hasOwnThis);
    const rebinds =
      node.type === 'ClassExpression' ||
      node.type === 'ClassDeclaration' ||
      (isFunction(node) && node.type !== 'ArrowFunctionExpression');
    if (!rebinds || aliases.size > 0) forEachChild(node, (child) => visit(child, hasOwnThis || rebinds));
  };
  visit(code, false);
  keys.sort((a, b) => a.span.start - b.span.start);
  return mapNodes(keys, ({ type, value }) => (type === 'PrivateName' ? `#${value}` : value));
}
