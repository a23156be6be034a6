import type { Span } from '../../diagnostics/diagnostic.js';
import type { Parsed } from '../parse.js';

/** One of swc's nodes. Its published types lag behind the parser, and walks here treat all kinds alike. */
export interface Node {
  readonly type: string;
  readonly span: Span;
  readonly [key: string]: any;
}

export type Offset = Parsed['offset'];

/** Widened to take in the decorators, which swc leaves out of some spans. */
export function spanOf(node: Node, offset: Offset): Span {
  const inner: Node = node.declaration ?? node.decl ?? node.function ?? node;
  const first: Node | undefined = inner.decorators?.[0];
  const start = Math.min(node.span.start, first?.span.start ?? Infinity);
  return { start: offset(start), end: offset(node.span.end) };
}

const WRAPPER =
  /^(Parenthesis|TsAs|TsSatisfies|TsNonNull)Expression$|^Ts(Const|Type)Assertion$|^TsInstantiation$/;

/** Looks through parentheses and type assertions. */
export function unwrap(node: Node): Node {
  let inner = node;
  while (WRAPPER.test(inner.type)) inner = inner.expression;
  return inner;
}

/** The name of a key or an accessed property, unless only running the code would tell. */
export function nameOf(key: Node | undefined): string | undefined {
  if (key?.type === 'Computed')
    return key.expression.type === 'StringLiteral' ? key.expression.value : undefined;
  if (key?.type === 'PrivateName') return `#${key.value}`;
  return key?.value === undefined ? undefined : String(key.value);
}

/** `['a', 'b']` for `a.b`. */
export function dottedName(node: Node): string[] | undefined {
  const names: string[] = [];
  let inner = node;
  for (; inner.type === 'MemberExpression'; inner = inner.object) {
    const name = nameOf(inner.property);
    if (name === undefined) return undefined;
    names.push(name);
  }
  return inner.type === 'Identifier' ? [inner.value, ...names.reverse()] : undefined;
}

/** The names that a pattern declares. */
export function boundNames(pattern: Node | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.value];
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundNames);
    case 'KeyValuePatternProperty':
      return boundNames(pattern.value);
    default:
      return pattern
        ? boundNames(pattern.key ?? pattern.left ?? pattern.argument ?? pattern.pat ?? pattern.param)
        : [];
  }
}

/** The nodes directly under a node or in one of its fields. */
export function nodesIn(value: unknown, found: Node[] = []): Node[] {
  if (typeof value !== 'object' || value === null) return found;
  if ('type' in value) found.push(value as Node);
  else for (const inner of Object.values(value)) nodesIn(inner, found);
  return found;
}

export function childrenOf(node: Node): Node[] {
  return nodesIn(Object.values(node));
}

/** Visits a tree without recursion, since a long chain of operators is deep. False skips what is below. */
export function walk(root: Node, visit: (node: Node) => boolean): void {
  const pending = [root];
  for (let node; (node = pending.pop());) {
    if (visit(node)) for (const child of childrenOf(node)) pending.push(child);
  }
}
