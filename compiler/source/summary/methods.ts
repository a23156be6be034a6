/** What is kept of a method's body. It matters only for `@Bean` methods and for those that they call. */
import type { Member, ModuleKind } from '../model.js';
import { parse } from '../parse.js';
import type { ExpressionSyntax } from '../syntax.js';
import { forEachChild, inside, mapNodes, NONE, type Context, type Node } from './context.js';
import { readExpression } from './expressions.js';
import { holdsStatements, isFunction, opensScope } from './locals.js';

export type MethodBody = Pick<Member, 'returns' | 'selfCalls'>;
export type Surroundings = Pick<Context, 'scope' | 'typeParameters'>;

export const NO_BODY: MethodBody = { returns: NONE, selfCalls: NONE };

export function mayHaveBeans(text: string): boolean {
  return /\bBean\b/.test(text);
}

/**
 * The methods of one file. Where no `@Bean` is in sight their bodies are passed over, which saves much
 * time and memory. The few that are asked for after all, as under a composed annotation, cost a parse.
 */
export class Methods {
  readonly areReadAtOnce: boolean;

  constructor(
    public text: string,
    kind: ModuleKind,
  ) {
    this.areReadAtOnce = kind !== 'source' || mayHaveBeans(text);
  }

  /** Of the method whose name starts at `position`. */
  bodyAt(position: number, { scope, typeParameters }: Surroundings): MethodBody {
    const { text } = this;
    const { program, offset } = parse(scope.file, text);
    let found: Node | undefined;
    const search = (node: Node): void => {
      if (!node.function) forEachChild(node, search);
      else if (offset(node.key.span.start) === position) found = node.function;
    };
    search(program);
    return readMethodBody(found!, {
      text,
      offset,
      scope,
      typeParameters,
      enclosing: undefined,
      keepsFunctions: false,
      methods: this,
    });
  }
}

export function readMethodBody(method: Node, context: Context): MethodBody {
  if (!method.body) return NO_BODY;
  return {
    returns: readReturns(method.body, inside(method, context)),
    selfCalls: readSelfCalls(method.body),
  };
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
