import type { Field, Form, Shape, TypeSyntax } from '../syntax.js';
import {
  docBefore,
  forEachChild,
  inside,
  keyName,
  locate,
  mapNodes,
  NONE,
  pathOf,
  type Context,
  type Node,
} from './context.js';
import { findLocalType } from './locals.js';

export function readType(node: Node, context: Context): TypeSyntax {
  const location = locate(node, context);
  switch (node.type) {
    case 'TsTypeReference':
    case 'TsExpressionWithTypeArguments':
      return readReference(node, context);
    case 'TsImportType': {
      const path = node.qualifier ? pathOf(node.qualifier)! : NONE;
      const args = readTypeArguments(node.typeArguments, context);
      return { kind: 'reference', location, path, scope: context.scope, from: node.argument.value, args };
    }
    case 'TsTypeQuery': {
      const { argument, qualifier } = node.exprName;
      const name: Node | null = argument ? qualifier : node.exprName;
      const path = (name && pathOf(name)) ?? NONE;
      return { kind: 'query', location, path, scope: context.scope, from: argument?.value };
    }
    case 'TsKeywordType':
      return { kind: 'keyword', location, name: node.kind };
    case 'TsLiteralType': {
      const value = literalValue(node.literal);
      if (value !== undefined) return { kind: 'literal', location, value };
      const texts = mapNodes(node.literal.quasis, (quasi) => quasi.cooked as string);
      const parts = mapNodes(node.literal.types, (part) => readType(part, context));
      return { kind: 'template', location, texts, parts };
    }
    case 'TsArrayType':
      return { kind: 'array', location, element: readType(node.elemType, context) };
    case 'TsParenthesizedType':
      return readType(node.typeAnnotation, context);
    case 'TsTypeOperator':
      if (node.op === 'readonly') return { ...readType(node.typeAnnotation, context), location };
      break;
    case 'TsUnionType':
    case 'TsIntersectionType': {
      const members = mapNodes(node.types, (member) => readType(member, context));
      if (members.length === 1) return members[0]!;
      return { kind: node.type === 'TsUnionType' ? 'union' : 'intersection', location, members };
    }
    case 'TsTypeLiteral':
      return {
        kind: 'object',
        location,
        shape: readShape(node.members, context),
        form: readForm(node, context),
      };
  }
  return {
    kind: 'other',
    location,
    isFunction: node.type === 'TsFunctionType',
    form: readForm(node, context),
  };
}

export function readAnnotation(
  annotation: Node | null | undefined,
  context: Context,
): TypeSyntax | undefined {
  return annotation ? readType(annotation.typeAnnotation, context) : undefined;
}

export function readTypeArguments(list: Node | null | undefined, context: Context): readonly TypeSyntax[] {
  return list ? mapNodes(list.params, (argument) => readType(argument, context)) : NONE;
}

/** The context inside a generic declaration, and its parameters' defaults. */
export function readTypeParameters(
  list: Node | null | undefined,
  outer: Context,
): { context: Context; defaults: readonly (TypeSyntax | undefined)[] } {
  if (!list) return { context: outer, defaults: NONE };
  const context = { ...outer, typeParameters: mapNodes(list.parameters, ({ name }) => name.value as string) };
  const defaults = mapNodes(list.parameters, (node) =>
    node.default ? readType(node.default, context) : undefined,
  );
  return { context, defaults };
}

export function readShape(members: readonly Node[], context: Context): Shape {
  const fields: Field[] = [];
  let indexed: TypeSyntax | undefined;
  let constructs: TypeSyntax | undefined;
  for (const member of members) {
    if (member.type === 'TsIndexSignature') indexed ??= readAnnotation(member.typeAnnotation, context);
    if (member.type === 'TsConstructSignatureDeclaration') {
      constructs ??= readAnnotation(member.typeAnnotation, inside(member, context));
    }
    if (member.type !== 'TsPropertySignature' || member.computed) continue;
    fields.push({
      name: keyName(member.key, context),
      location: locate(member.key, context),
      type: readAnnotation(member.typeAnnotation, context),
      optional: member.optional,
      doc: docBefore(context.offset(member.span.start), context),
    });
  }
  const needsArguments =
    constructs !== undefined &&
    members.every(({ type, params }) => type !== 'TsConstructSignatureDeclaration' || isRequired(params[0]));
  return { fields, indexed, constructs, needsArguments };
}

function isRequired(parameter: Node | undefined): boolean {
  return parameter !== undefined && !parameter.optional && parameter.type !== 'RestElement';
}

function readReference(node: Node, context: Context): TypeSyntax {
  const location = locate(node, context);
  const path = pathOf(node.typeName ?? node.expression) ?? NONE;
  const name = path[0] ?? '';
  const local = findLocalType(name, context.enclosing);
  if (local) return { kind: 'local', location, name, isParameter: local === 'parameter' };
  const index = context.typeParameters.indexOf(name);
  if (index >= 0) return { kind: 'parameter', location, name, index };
  const args = readTypeArguments(node.typeParams ?? node.typeArguments, context);
  return { kind: 'reference', location, path, scope: context.scope, from: undefined, args };
}

function literalValue(literal: Node): string | number | boolean | bigint | undefined {
  if (literal.type === 'BigIntLiteral') return bigIntOf(literal);
  if (literal.type !== 'TemplateLiteral') return literal.value;
  return literal.quasis.length === 1 ? literal.quasis[0].cooked : undefined;
}

export function bigIntOf({ raw }: Node): bigint {
  const digits = BigInt(raw.replace(/[-_n\s]/g, ''));
  return raw.startsWith('-') ? -digits : digits;
}

function readForm(node: Node, context: Context): Form {
  const parts: TypeSyntax[] = [];
  const collect = (child: Node): void => {
    const isName =
      child.type === 'TsTypeReference' || child.type === 'TsImportType' || child.type === 'TsTypeQuery';
    if (isName) parts.push(readType(child, context));
    else forEachChild(child, collect);
  };
  forEachChild(node, collect);
  parts.sort((a, b) => a.location.start - b.location.start);

  const pieces: string[] = [];
  let start = context.offset(node.span.start);
  for (const { location } of parts) {
    pieces.push(context.text.slice(start, location.start));
    start = location.end;
  }
  pieces.push(context.text.slice(start, context.offset(node.span.end)));
  return { pieces, parts };
}
