import type { Entry, ExpressionSyntax, FunctionBody, Pattern } from '../syntax.js';
import { locate, mapNodes, pathOf, type Context, type Node } from './context.js';
import { findLocal, type Local } from './locals.js';
import { bigIntOf, readAnnotation, readType, readTypeArguments } from './types.js';

export function readExpression(node: Node, context: Context): ExpressionSyntax {
  const location = locate(node, context);
  const read = (child: Node): ExpressionSyntax => readExpression(child, context);
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return { kind: 'literal', location, value: node.value };
    case 'NullLiteral':
      return { kind: 'literal', location, value: null };
    case 'BigIntLiteral':
      return { kind: 'literal', location, value: bigIntOf(node) };
    case 'RegExpLiteral':
      return { kind: 'regex', location, pattern: node.pattern, flags: node.flags };
    case 'TemplateLiteral': {
      const texts = mapNodes(node.quasis, (quasi) => quasi.cooked as string);
      return { kind: 'template', location, texts, parts: mapNodes(node.expressions, read) };
    }
    case 'Identifier':
    case 'MemberExpression':
      return readName(node, context);
    case 'OptionalChainingExpression':
      return node.base.type === 'MemberExpression' ? readMember(node.base, true, context) : read(node.base);
    case 'ArrayExpression':
      if (node.elements.includes(null)) break;
      return { kind: 'array', location, elements: readArguments(node.elements, context) };
    case 'ObjectExpression':
      return {
        kind: 'object',
        location,
        entries: mapNodes(node.properties, (entry) => readEntry(entry, context)),
      };
    case 'AwaitExpression':
      return { kind: 'await', location, operand: read(node.argument) };
    case 'UnaryExpression':
      return { kind: 'unary', location, operator: node.operator, operand: read(node.argument) };
    case 'BinaryExpression':
      return {
        kind: 'binary',
        location,
        operator: node.operator,
        left: read(node.left),
        right: read(node.right),
      };
    case 'ConditionalExpression': {
      const [test, whenTrue, whenFalse] = [read(node.test), read(node.consequent), read(node.alternate)];
      return { kind: 'conditional', location, test, whenTrue, whenFalse };
    }
    case 'TsConstAssertion':
      return { ...read(node.expression), location, asConst: true };
    case 'ParenthesisExpression':
    case 'TsSatisfiesExpression':
    case 'TsNonNullExpression':
    case 'TsInstantiation':
      return { ...read(node.expression), location };
    case 'TsAsExpression':
    case 'TsTypeAssertion':
      return {
        kind: 'cast',
        location,
        operand: read(node.expression),
        type: readType(node.typeAnnotation, context),
      };
    case 'CallExpression': {
      const typeArguments = readTypeArguments(node.typeArguments, context);
      const args = readArguments(node.arguments, context);
      return { kind: 'call', location, callee: read(node.callee), typeArguments, args };
    }
    case 'NewExpression': {
      const typeArguments = readTypeArguments(node.typeArguments, context);
      return { kind: 'new', location, callee: read(node.callee), typeArguments };
    }
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return {
        kind: 'function',
        location,
        body: context.keepsFunctions ? readFunction(node, context) : undefined,
      };
  }
  return { kind: 'runtime', location, reason: 'it is computed at run time' };
}

export function readArguments(nodes: readonly Node[], context: Context): readonly ExpressionSyntax[] {
  return mapNodes(nodes, ({ spread, expression }) => {
    const operand = readExpression(expression, context);
    return spread ? { kind: 'spread', location: operand.location, operand } : operand;
  });
}

function readName(node: Node, context: Context): ExpressionSyntax {
  const path = pathOf(node);
  const local = path && findLocal(path[0]!, context.enclosing);
  const location = locate(node, context);
  if (path && !local) return { kind: 'name', location, path, scope: context.scope };
  if (node.type === 'MemberExpression') return readMember(node, false, context);
  return { kind: 'local', location, name: node.value, value: readLocal(local!, node, context) };
}

/** Only a `new` or a plain name is followed, which keeps chains of constants from multiplying. */
function readLocal({ constant, where }: Local, use: Node, outer: Context): ExpressionSyntax | undefined {
  if (!constant || (use.span.start >= constant.span.start && use.span.end <= constant.span.end))
    return undefined;
  const context = { ...outer, enclosing: where };
  const made: Node = constant.init.type === 'AwaitExpression' ? constant.init.argument : constant.init;
  const root = pathOf(made.type === 'NewExpression' ? made.callee : made)?.[0];
  if (root === undefined || findLocal(root, where)) return undefined;
  const operand = readExpression(constant.init, context);
  const type = readAnnotation(constant.id.typeAnnotation, context);
  return type ? { kind: 'cast', location: operand.location, operand, type } : operand;
}

function readMember(node: Node, optional: boolean, context: Context): ExpressionSyntax {
  const object = readExpression(node.object, context);
  return {
    kind: 'member',
    location: locate(node, context),
    object,
    key: readKey(node.property, context),
    optional,
  };
}

export function readKey(key: Node, context: Context): ExpressionSyntax {
  if (key.type !== 'Identifier')
    return readExpression(key.type === 'Computed' ? key.expression : key, context);
  return { kind: 'literal', location: locate(key, context), value: key.value };
}

function readEntry(node: Node, context: Context): Entry {
  if (node.type === 'SpreadElement')
    return { key: undefined, value: readExpression(node.arguments, context) };
  if (node.type === 'Identifier')
    return { key: readKey(node, context), value: readExpression(node, context) };
  const key = readKey(node.key, context);
  if (node.type === 'KeyValueProperty') return { key, value: readExpression(node.value, context) };
  return { key, value: { kind: 'function', location: locate(node, context), body: undefined } };
}

/** Its own names stay plain names: the evaluator binds them. */
function readFunction(node: Node, context: Context): FunctionBody | undefined {
  if (node.async || node.generator) return undefined;
  const statements: readonly Node[] = node.body.stmts ?? [];
  const last = statements.at(-1);
  const leading = statements.slice(0, -1);
  const result: Node | undefined = node.body.stmts
    ? last?.type === 'ReturnStatement' && last.argument
    : node.body;
  if (!result || leading.some((statement) => statement.kind !== 'const')) return undefined;
  return {
    parameters: mapNodes(node.params, (parameter) => readPattern(parameter.pat ?? parameter, context)),
    constants: leading
      .flatMap((statement): Node[] => statement.declarations)
      .map(({ id, init }) => ({ pattern: readPattern(id, context), value: readExpression(init, context) })),
    result: readExpression(result, context),
  };
}

export function readPattern(node: Node, context: Context): Pattern {
  const withDefault = (pattern: Pattern, value: Node | null): Pattern =>
    value ? { kind: 'default', pattern, value: readExpression(value, context) } : pattern;
  switch (node.type) {
    case 'AssignmentPattern':
      return withDefault(readPattern(node.left, context), node.right);
    case 'AssignmentPatternProperty':
      return withDefault({ kind: 'name', name: node.key.value }, node.value);
    case 'KeyValuePatternProperty':
      return readPattern(node.value, context);
    case 'RestElement':
      return { kind: 'rest', pattern: readPattern(node.argument, context) };
    case 'ArrayPattern':
      return {
        kind: 'array',
        elements: mapNodes(node.elements, (item) => (item ? readPattern(item, context) : undefined)),
      };
    case 'ObjectPattern': {
      const entries = mapNodes(node.properties, (entry) => ({
        key: entry.key ? readKey(entry.key, context) : undefined,
        pattern: readPattern(entry, context),
      }));
      return { kind: 'object', entries };
    }
    default:
      return { kind: 'name', name: node.value };
  }
}
