import type { Location } from '../../diagnostics/diagnostic.js';
import type { Declared, Scope } from '../declarations.js';
import type { Methods } from './methods.js';

/** A node of swc's tree. Its published types lag behind the parser, so fields are read untyped. */
export interface Node {
  readonly type: string;
  readonly span: { readonly start: number; readonly end: number };
  readonly [field: string]: any;
}

/** The functions, blocks and inner classes around a node, innermost first. */
export interface Enclosing {
  readonly node: Node;
  readonly outer: Enclosing | undefined;
}

/** Where in a file a node is. */
export interface Context {
  readonly text: string;
  readonly offset: (position: number) => number;
  readonly scope: Scope;
  /** The type parameters of the enclosing class, interface or alias. */
  readonly typeParameters: readonly string[];
  readonly enclosing: Enclosing | undefined;
  /** Set in the initialiser of a constant, where `annotation()` may be called. */
  readonly keepsFunctions: boolean;
  readonly methods: Methods;
}

/** Shared by every empty list, since most are. */
export const NONE: readonly never[] = Object.freeze([]);

export function mapNodes<T>(
  nodes: readonly Node[] | null | undefined,
  read: (node: Node) => T,
): readonly T[] {
  return nodes && nodes.length > 0 ? nodes.map((node) => read(node)) : NONE;
}

export function locate({ span }: Node, { scope, offset }: Context): Location {
  return { file: scope.file, start: offset(span.start), end: offset(span.end) };
}

export function textOf({ span }: Node, { text, offset }: Context): string {
  return text.slice(offset(span.start), offset(span.end));
}

export function inside(node: Node, context: Context): Context {
  const { text, offset, scope, typeParameters, enclosing, keepsFunctions, methods } = context;
  // Spreading is several times slower, and this runs for every method.
  return {
    text,
    offset,
    scope,
    typeParameters,
    enclosing: { node, outer: enclosing },
    keepsFunctions,
    methods,
  };
}

export function declared(name: string, location: Location, { scope }: Context): Declared {
  return { id: scope.prefix + name, name, location, scope, exportName: undefined };
}

/** An identifier's span can include its type annotation. */
export function locateName(identifier: Node, context: Context): Location {
  const location = locate(identifier, context);
  return identifier.typeAnnotation
    ? { ...location, end: location.start + identifier.value.length }
    : location;
}

/** The parts of `a.b.c`, in a type or an expression. */
export function pathOf(node: Node): string[] | undefined {
  if (node.type === 'Identifier') return [node.value];
  const isMember = node.type === 'MemberExpression' && node.property.type === 'Identifier';
  if (!isMember && node.type !== 'TsQualifiedName') return undefined;
  const path = pathOf(node.object ?? node.left);
  path?.push((node.property ?? node.right).value);
  return path;
}

export function keyName(key: Node, context: Context): string {
  if (key.type === 'PrivateName') return `#${key.value}`;
  if (key.type !== 'Computed') return String(key.value);
  return key.expression.type === 'StringLiteral' ? key.expression.value : textOf(key, context);
}

/** The documentation comment that ends just before `start`, without its stars. */
export function docBefore(start: number, { text }: Context): string | undefined {
  let end = start;
  while (end > 0 && text.charCodeAt(end - 1) <= 32) end -= 1;
  if (!text.endsWith('*/', end)) return undefined;
  let open = text.lastIndexOf('/*', end - 4);
  // A comment may itself hold `/*`, as in a glob.
  while (open > 0 && text[open + 2] !== '*' && !/\s/.test(text[open - 1]!)) {
    open = text.lastIndexOf('/*', open - 1);
  }
  if (text[open + 2] !== '*') return undefined;
  const body = text.slice(open + 3, end - 2);
  return body.replace(/\r?\n[ \t]*\*? ?/g, '\n').trim() || undefined;
}

/** Calls `visit` with each node directly under this one. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  for (const field in node) {
    const value = node[field];
    if (typeof value !== 'object' || value === null || field === 'span') continue;
    if (!Array.isArray(value)) visit(value);
    else for (const item of value) if (typeof item === 'object' && item !== null) visit(item);
  }
}
