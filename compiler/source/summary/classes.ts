import type { ClassSyntax } from '../declarations.js';
import type { DecoratorSite, Member, Parameter } from '../model.js';
import type { ExpressionSyntax, TypeSyntax } from '../syntax.js';
import {
  docBefore,
  forEachChild,
  inside,
  keyName,
  locate,
  mapNodes,
  NONE,
  type Context,
  type Node,
} from './context.js';
import { readExpression } from './expressions.js';
import { holdsStatements, isFunction, opensScope } from './locals.js';
import { readAnnotation, readType, readTypeArguments, readTypeParameters } from './types.js';

/** `statement` is the class itself, or the `export` around it. */
export function readClass(node: Node, identifier: Node | null, statement: Node, outer: Context): ClassSyntax {
  const { context, defaults } = readTypeParameters(node.typeParams, outer);
  const decorators = readDecorators(node, outer);
  const whole = locate(statement, context);
  const start = Math.min(whole.start, decorators[0]?.location.start ?? Infinity);
  const keyword = context.offset(node.span.start);
  const name: string = identifier?.value ?? 'default';
  const body = readBody(node.body, context);
  return {
    kind: 'class',
    id: context.scope.prefix + name,
    name,
    location: identifier
      ? locate(identifier, context)
      : { ...whole, start: keyword, end: context.text.indexOf('class', keyword) + 'class'.length },
    scope: context.scope,
    exportName: undefined,
    span: { start, end: context.offset(node.span.end) },
    abstract: node.isAbstract,
    decorators,
    doc: docBefore(start, context),
    defaults,
    parent: node.superClass
      ? {
          value: readExpression(node.superClass, context),
          args: readTypeArguments(node.superTypeParams, context),
        }
      : undefined,
    interfaces: mapNodes(node.implements, (type) => readType(type, context)),
    constructorParameters: body.constructorParameters,
    members: body.members,
    indexed: body.indexed,
    constants: body.constants,
  };
}

export function readDecorators(node: Node, context: Context): readonly DecoratorSite[] {
  return mapNodes(node.decorators, (decorator) => readDecorator(decorator, context));
}

export function readDecorator(node: Node, context: Context): DecoratorSite {
  return { location: locate(node, context), expression: readExpression(node.expression, context) };
}

type Body = Pick<ClassSyntax, 'constructorParameters' | 'members' | 'indexed' | 'constants'>;

function readBody(nodes: readonly Node[], context: Context): Body {
  const constructors: Node[] = [];
  const members: Member[] = [];
  let indexed: TypeSyntax | undefined;
  let constants: Map<string, ExpressionSyntax> | undefined;
  let signatures = 0;
  for (const node of nodes) {
    if (node.type === 'Constructor') constructors.push(node);
    else if (node.type === 'TsIndexSignature') indexed ??= readAnnotation(node.typeAnnotation, context);
    else if (node.key) {
      const member = readMember(node, context);
      // Overload signatures come directly before their implementation.
      for (; node.function?.body && signatures > 0 && members.at(-1)!.name === member.name; signatures--) {
        members.pop();
      }
      signatures = member.kind === 'method' && !node.function.body ? signatures + 1 : 0;
      members.push(member);
      if (member.static && node.readonly && member.initializer) {
        (constants ??= new Map()).set(member.name, member.initializer);
      }
    }
  }
  return { constructorParameters: readConstructor(constructors, context), members, indexed, constants };
}

/** Of overloads without an implementation, the one that asks for the least. */
function readConstructor(nodes: readonly Node[], context: Context): readonly Parameter[] | undefined {
  const implementation = nodes.find((node) => node.body);
  if (implementation) return readParameters(implementation, context);
  const required = (parameters: readonly Parameter[]): number =>
    parameters.filter(({ optional, rest }) => !optional && !rest).length;
  return nodes.map((node) => readParameters(node, context)).sort((a, b) => required(a) - required(b))[0];
}

function readMember(node: Node, outer: Context): Member {
  const method: Node | undefined = node.function;
  const context = method ? inside(method, outer) : outer;
  const decorators = readDecorators(method ?? node, outer);
  const location = locate(node.key, context);
  const whole = locate(node, context);
  const start = Math.min(whole.start, decorators[0]?.location.start ?? Infinity);
  return {
    kind: !method ? 'field' : node.kind === 'method' ? 'method' : 'accessor',
    name: keyName(node.key, context),
    location,
    span: { start, end: whole.end },
    static: node.isStatic,
    abstract: node.isAbstract === true,
    visibility: node.key.type === 'PrivateName' ? 'private' : (node.accessibility ?? 'public'),
    async: method?.async === true,
    // swc does not record the `?` of an `accessor` field.
    optional: node.isOptional ?? context.text[location.end] === '?',
    decorators,
    parameters: method ? readParameters(method, context, outer) : NONE,
    type: readAnnotation(method ? method.returnType : node.typeAnnotation, context),
    initializer: node.value ? readExpression(node.value, context) : undefined,
    returns: method?.body ? readReturns(method.body, context) : NONE,
    selfCalls: method?.body ? readSelfCalls(method.body) : NONE,
    doc: docBefore(start, context),
  };
}

function readParameters(method: Node, context: Context, outer = context): readonly Parameter[] {
  const nodes: Node[] = method.params;
  return mapNodes(nodes[0]?.pat?.value === 'this' ? nodes.slice(1) : nodes, (node) => {
    const pattern: Node = node.pat ?? node.param;
    const hasDefault = pattern.type === 'AssignmentPattern';
    const rest = pattern.type === 'RestElement';
    const target: Node = hasDefault ? pattern.left : rest ? pattern.argument : pattern;
    const annotation: Node | null = target.typeAnnotation ?? pattern.typeAnnotation;
    const decorators = readDecorators(node, outer);
    const start =
      decorators.length > 0 ? tokenAfter(decorators.at(-1)!, context) : context.offset(node.span.start);
    return {
      name: target.type === 'Identifier' ? target.value : undefined,
      location: { file: context.scope.file, start, end: context.offset((annotation ?? target).span.end) },
      decorators,
      type: readAnnotation(annotation, context),
      optional: hasDefault || target.optional === true,
      initializer: hasDefault ? readExpression(pattern.right, context) : undefined,
      rest,
      property: node.type === 'TsParameterProperty',
    };
  });
}

function tokenAfter({ location }: DecoratorSite, { text }: Context): number {
  const trivia = /(?:\s|\/\*[^]*?\*\/|\/\/.*)*/y;
  trivia.lastIndex = location.end;
  trivia.test(text);
  return trivia.lastIndex;
}

function readReturns(body: Node, context: Context): readonly ExpressionSyntax[] {
  const returns: ExpressionSyntax[] = [];
  const search = (node: Node, outer: Context): void => {
    const here = opensScope(node) ? inside(node, outer) : outer;
    forEachChild(node, (child) => {
      if (child.type === 'ReturnStatement' && child.argument)
        returns.push(readExpression(child.argument, here));
      else if (holdsStatements(child)) search(child, here);
    });
  };
  search(body, context);
  return returns.length > 0 ? returns : NONE;
}

function readSelfCalls(body: Node): readonly string[] {
  const keys: Node[] = [];
  const visit = (node: Node): void => {
    const hasOwnThis =
      node.type === 'ClassExpression' || node.type === 'ClassDeclaration' || isFunction(node);
    if (hasOwnThis && node.type !== 'ArrowFunctionExpression') return;
    forEachChild(node, visit);
    if (node.type !== 'CallExpression') return;
    const callee: Node = node.callee.base ?? node.callee;
    if (callee.object?.type !== 'ThisExpression') return;
    const key: Node = callee.property.expression ?? callee.property;
    if (key === callee.property || key.type === 'StringLiteral') keys.push(key);
  };
  visit(body);
  keys.sort((a, b) => a.span.start - b.span.start);
  return mapNodes(keys, ({ type, value }) => (type === 'PrivateName' ? `#${value}` : value));
}
