import type { ClassSyntax } from '../declarations.js';
import type { Member, Parameter } from '../model.js';
import type { ExpressionSyntax, TypeSyntax } from '../syntax.js';
import { docBefore, locate, mapNodes, NONE, type Context, type Node } from './context.js';
import { readExpression } from './expressions.js';
import { ClassMember, readDecorators, readParameters } from './members.js';
import { readSelfCalls } from './self-calls.js';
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
    ambient: node.declare === true,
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
    constructionCalls: context.methods.areReadAtOnce ? readConstructionCalls(node.body) : NONE,
    members: body.members,
    indexed: body.indexed,
    constants: body.constants,
  };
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
      const member = new ClassMember(node, context);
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

function readConstructionCalls(members: readonly Node[]): readonly string[] {
  return members.flatMap((node) => {
    const code: Node | undefined = node.type === 'Constructor' ? node.body : !node.isStatic && node.value;
    return code ? readSelfCalls(code, true) : NONE;
  });
}

/** Of overloads without an implementation, the one that asks for the least. */
function readConstructor(nodes: readonly Node[], context: Context): readonly Parameter[] | undefined {
  const implementation = nodes.find((node) => node.body);
  if (implementation) return readParameters(implementation, context);
  const required = (parameters: readonly Parameter[]): number =>
    parameters.filter(({ optional, rest }) => !optional && !rest).length;
  return nodes.map((node) => readParameters(node, context)).sort((a, b) => required(a) - required(b))[0];
}
