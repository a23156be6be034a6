/** One pass over all of a file's code, for what can sit anywhere in it. */
import type { Binding } from '../declarations.js';
import type { CallSite, DecoratorSite, ImportSite } from '../model.js';
import type { Parsed } from '../parse.js';
import { noteChange } from './changes.js';
import { forEachChild, locate, pathOf, textOf, type Context, type Enclosing, type Node } from './context.js';
import { readArguments, readExpression } from './expressions.js';
import { invocationOf } from './invocations.js';
import { findLocal, isFunction, opensScope } from './locals.js';
import { readDecorator } from './members.js';
import { readTypeArguments } from './types.js';

export interface Bodies {
  readonly calls: CallSite[];
  readonly nestedDecorators: DecoratorSite[];
  readonly dynamicImports: ImportSite[];
}

const COMPILED_CALLS = new Set(['run', 'lookup', 'toHandler', 'runTest', 'replace']);

/** The file's scope must be complete. */
export function readBodies(
  statements: readonly Node[],
  context: Context,
  restore: Parsed['restore'],
): Bodies {
  const bodies: Bodies = { calls: [], nestedDecorators: [], dynamicImports: [] };
  const clues = cluesOf(context);
  let topClass: Node | undefined;
  let enclosing: Enclosing | undefined;
  let deferred = 0;
  let nestedClasses = 0;

  const enter = (node: Node, defers: number, nests: number): void => {
    enclosing = { node, outer: enclosing };
    deferred += defers;
    nestedClasses += nests;
    forEachChild(node, visit);
    nestedClasses -= nests;
    deferred -= defers;
    enclosing = enclosing.outer;
  };
  const visit = (node: Node): void => {
    switch (node.type) {
      case 'Identifier':
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'TsTypeAnnotation':
      case 'ImportDeclaration':
        return;
      case 'Decorator':
        if (nestedClasses > 0) bodies.nestedDecorators.push(readDecorator(node, { ...context, enclosing }));
        // A decorator's own call is no call site.
        return forEachChild(node.expression, visit);
      case 'AssignmentExpression':
        if (deferred === 0) noteChange(node, context, enclosing);
        return forEachChild(node, visit);
      case 'CallExpression':
        if (deferred === 0) noteChange(node, context, enclosing);
        readCall(node, context, enclosing, deferred === 0, statements, bodies);
        return forEachChild(node, visit);
      case 'FunctionBody':
        // Only the outermost are searched as text, so that none is searched twice.
        if (deferred === 1 && !mayHoldSites(node, context, clues)) return;
        restore?.(node);
        return enter(node, 0, 0);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return enter(node, 0, node === topClass ? 0 : 1);
      case 'ClassProperty':
      case 'PrivateProperty':
      case 'AutoAccessor':
      case 'GetterProperty':
      case 'SetterProperty':
        return enter(node, 1, 0);
    }
    if (isFunction(node)) enter(node, 1, 0);
    else if (opensScope(node)) enter(node, 0, 0);
    else forEachChild(node, visit);
  };
  for (const statement of statements) {
    topClass = statement.declaration ?? statement.decl ?? statement;
    visit(statement);
  }
  bodies.nestedDecorators.sort((a, b) => a.location.start - b.location.start);
  return bodies;
}

/** A decorator, an `import()` or an escape, or else a name as a call's path starts with it. */
const SITE = /@|\\u|(?<![\p{ID_Continue}$]\.?|\snew )([\p{ID_Continue}$]+)(?=\s*[(.<?/])/gu;

/** With more names than this, looking for each takes longer than `SITE` does. */
const FEW_CLUES = 24;

/** Texts of which a body with a site has at least one. */
function cluesOf({ scope }: Context): string[] {
  const clues = ['@', '\\u', 'import'];
  scope.locals.forEach((bindings, name) => bindings.some(mayBeImported) && clues.push(name));
  return clues;
}

/** Most bodies call nothing that is imported, and their text shows that sooner than their tree. */
function mayHoldSites(body: Node, context: Context, clues: readonly string[]): boolean {
  const text = textOf(body, context);
  if (clues.length <= FEW_CLUES && !clues.some((clue) => text.includes(clue))) return false;
  SITE.lastIndex = 0;
  for (let match; (match = SITE.exec(text));) {
    const name = match[1];
    if (!name || name === 'import' || context.scope.locals.get(name)?.some(mayBeImported)) return true;
  }
  return false;
}

function readCall(
  node: Node,
  file: Context,
  enclosing: Enclosing | undefined,
  topLevel: boolean,
  statements: readonly Node[],
  bodies: Bodies,
): void {
  const first: Node | undefined = node.arguments[0]?.expression;
  if (node.callee.type === 'Import') {
    const specifier = first?.type === 'StringLiteral' ? first.value : soleText(first);
    if (specifier !== undefined)
      bodies.dynamicImports.push({ specifier, location: locate(first!, file), kind: 'dynamic' });
    return;
  }
  // `Service()(A)` applies a decorator by hand, which the placement check refuses.
  const isApplied = node.callee.type === 'CallExpression' && first !== undefined;
  const path = pathOf(isApplied ? node.callee.callee : node.callee);
  const binding = path && file.scope.locals.get(path[0]!)?.find(mayBeImported);
  if (!binding) return;
  const name = path.length === 1 && binding.kind === 'import' ? binding.name : path.at(-1)!;
  // A barrel may rename the function, so the shape of the call counts as well as the name.
  const fits =
    (!isApplied && (COMPILED_CALLS.has(name) || node.typeArguments)) ||
    (first && namesClasses(first, enclosing));
  if (!fits || findLocal(path[0]!, enclosing)) return;
  const context = { ...file, enclosing };
  const invocation = name === 'run' && invocationOf(node, enclosing, statements, context);
  bodies.calls.push({
    location: locate(node, context),
    callee: readExpression(node.callee, context),
    typeArguments: readTypeArguments(node.typeArguments, context),
    arguments: readArguments(node.arguments, context),
    topLevel,
    invokedAt: invocation ? locate(invocation, context) : undefined,
  });
}

function soleText(node: Node | undefined): string | undefined {
  return node?.type === 'TemplateLiteral' && node.quasis.length === 1 ? node.quasis[0].cooked : undefined;
}

function mayBeImported(binding: Binding): boolean {
  if (binding.kind === 'variable') return binding.isConst && binding.value?.kind === 'name';
  return binding.kind === 'import' || binding.kind === 'redirect';
}

function namesClasses(node: Node, enclosing: Enclosing | undefined): boolean {
  const root = pathOf(node)?.[0];
  return root === undefined ? node.type === 'ArrayExpression' : !findLocal(root, enclosing);
}
