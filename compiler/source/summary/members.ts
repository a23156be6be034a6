import type { Location, Span } from '../../diagnostics/diagnostic.js';
import type { DecoratorSite, Member, Parameter } from '../model.js';
import type { ExpressionSyntax, TypeSyntax } from '../syntax.js';
import { docBefore, inside, keyName, locate, mapNodes, NONE, type Context, type Node } from './context.js';
import { readExpression } from './expressions.js';
import { NO_BODY, readMethodBody, type MethodBody, type Methods, type Surroundings } from './methods.js';
import { readSelfCalls } from './self-calls.js';
import { readAnnotation } from './types.js';

export class ClassMember implements Member {
  readonly kind: Member['kind'];
  readonly name: string;
  readonly location: Location;
  readonly span: Span;
  readonly static: boolean;
  readonly abstract: boolean;
  readonly visibility: Member['visibility'];
  readonly async: boolean;
  readonly optional: boolean;
  readonly decorators: readonly DecoratorSite[];
  readonly parameters: readonly Parameter[];
  readonly type: TypeSyntax | undefined;
  readonly initializer: ExpressionSyntax | undefined;
  readonly doc: string | undefined;
  readonly #methods: Methods;
  readonly #surroundings: Surroundings;
  #body: MethodBody | undefined;

  constructor(node: Node, outer: Context) {
    const method: Node | undefined = node.function;
    const context = method ? inside(method, outer) : outer;
    this.kind = !method ? 'field' : node.kind === 'method' ? 'method' : 'accessor';
    this.name = keyName(node.key, context);
    this.location = locate(node.key, context);
    this.decorators = readDecorators(method ?? node, outer);
    const start = Math.min(context.offset(node.span.start), this.decorators[0]?.location.start ?? Infinity);
    this.span = { start, end: context.offset(node.span.end) };
    this.static = node.isStatic;
    this.abstract = node.isAbstract === true;
    this.visibility = node.key.type === 'PrivateName' ? 'private' : (node.accessibility ?? 'public');
    // An async generator gives no promise.
    this.async = method?.async === true && !method.generator;
    // swc does not record the `?` of an `accessor` field.
    this.optional = node.isOptional ?? context.text[this.location.end] === '?';
    this.parameters = method ? readParameters(method, context, outer) : NONE;
    this.type = readAnnotation(method ? method.returnType : node.typeAnnotation, context);
    const isConstant = node.isStatic && node.readonly;
    this.initializer = node.value
      ? readExpression(node.value, isConstant ? { ...context, keepsFunctions: true } : context)
      : undefined;
    this.doc = docBefore(start, context);
    this.#methods = outer.methods;
    this.#surroundings = { scope: outer.scope, typeParameters: outer.typeParameters };
    if (!method) {
      const isRead = node.value && outer.methods.areReadAtOnce;
      this.#body = isRead ? { returns: NONE, selfCalls: readSelfCalls(node.value) } : NO_BODY;
    } else if (outer.methods.areReadAtOnce) this.#body = readMethodBody(method, outer);
  }

  get isRead(): boolean {
    return this.#body !== undefined;
  }

  get body(): MethodBody {
    return (this.#body ??= this.#methods.bodyAt(this.location.start, this.#surroundings));
  }

  get returns(): readonly ExpressionSyntax[] {
    return this.body.returns;
  }

  get selfCalls(): readonly string[] {
    return this.body.selfCalls;
  }
}

export function readDecorators(node: Node, context: Context): readonly DecoratorSite[] {
  return mapNodes(node.decorators, (decorator) => readDecorator(decorator, context));
}

export function readDecorator(node: Node, context: Context): DecoratorSite {
  return { location: locate(node, context), expression: readExpression(node.expression, context) };
}

export function readParameters(method: Node, context: Context, outer = context): readonly Parameter[] {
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
