/** What is kept of a method's body. It matters only for `@Bean` methods and for those that they call. */
import type { Member, ModuleKind } from '../model.js';
import { parse } from '../parse.js';
import type { ExpressionSyntax } from '../syntax.js';
import { forEachChild, inside, locate, NONE, type Context, type Node } from './context.js';
import { readExpression } from './expressions.js';
import { holdsStatements, opensScope } from './locals.js';
import { readSelfCalls } from './self-calls.js';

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
  let emptyEnd = openEnd(body);
  const search = (node: Node, outer: Context): void => {
    const here = opensScope(node) ? inside(node, outer) : outer;
    forEachChild(node, (child) => {
      if (child.type !== 'ReturnStatement') return holdsStatements(child) ? search(child, here) : undefined;
      if (child.argument) returns.push(...branchesOf(readExpression(child.argument, here)));
      else emptyEnd = child;
    });
  };
  search(body, context);
  if (returns.length === 0) return NONE;
  const nothing = { kind: 'name', path: ['undefined'], scope: context.scope } as const;
  return emptyEnd ? [...returns, { ...nothing, location: locate(emptyEnd, context) }] : returns;
}

function branchesOf(expression: ExpressionSyntax): ExpressionSyntax[] {
  if (expression.kind !== 'conditional') return [expression];
  return [expression.whenTrue, expression.whenFalse].flatMap(branchesOf);
}

/** An `if` without `else` that the code ends with, which is the one way to run off the end that is easy to see. */
function openEnd(statement: Node | undefined): Node | undefined {
  if (statement?.stmts) return openEnd(statement.stmts.at(-1));
  if (statement?.type !== 'IfStatement') return undefined;
  return statement.alternate ? (openEnd(statement.consequent) ?? openEnd(statement.alternate)) : statement;
}
