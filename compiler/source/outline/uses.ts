/** Finds the names that a statement takes from the top level, following JavaScript's scopes. */
import type { Reference, Uses } from './model.js';
import { boundNames, dottedName, nameOf, nodesIn, walk, type Node, type Offset } from './node.js';

class Scope {
  readonly names = new Set<string>();

  constructor(
    readonly parent?: Scope,
    /** Where `var` declares. */
    readonly isFunction = false,
  ) {}

  declare(names: readonly string[], hoisted = false): void {
    if (hoisted && !this.isFunction && this.parent) return this.parent.declare(names, true);
    for (const name of names) this.names.add(name);
  }

  /** Whether a scope below the top level declares the name. */
  shadows(name: string): boolean {
    return this.parent !== undefined && (this.names.has(name) || this.parent.shadows(name));
  }
}

const TYPE_FIELDS =
  /^(typeAnnotation|typeParams|typeParameters|typeArguments|returnType|superTypeParams|implements)$/;
/** Fields where an identifier is a label, a key or a declared name. */
const NAME_FIELDS = new Set(['key', 'property', 'label', 'identifier', 'name']);
const TYPE_NODES = new Set(['TsInterfaceDeclaration', 'TsTypeAliasDeclaration', 'TsIndexSignature']);
const BLOCKS = /^(Block|For|ForIn|ForOf)Statement$|^CatchClause$/;
/** What the classic JSX transforms call. */
const JSX_FACTORIES = ['React', 'h', 'Fragment'];

export function usesOf(statement: Node, offset: Offset): Uses {
  const found: [Reference, Scope][] = [];
  const loads: { specifier: string; start: number }[] = [];
  const top = new Scope();
  const pending: [Node, Scope][] = [[statement, top]];

  const later = (value: unknown, scope: Scope): void => {
    for (const node of nodesIn(value)) pending.push([node, scope]);
  };
  const refer = ([name, ...path]: string[], node: Node, scope: Scope, isType = false): void => {
    found.push([{ name: name!, path, start: offset(node.span.start), isType }, scope]);
  };
  const referToTypes = (value: unknown): void => {
    for (const root of nodesIn(value)) {
      walk(root, (node) => {
        let name: Node | undefined = node.typeName ?? node.exprName ?? node.expression;
        while (name?.type === 'TsQualifiedName') name = name.left;
        if (name?.type === 'Identifier') refer([name.value], name, top, true);
        return true;
      });
    }
  };

  function visit(node: Node, outer: Scope): void {
    if (TYPE_NODES.has(node.type)) return referToTypes(node);
    const dotted =
      node.type === 'MemberExpression' && node.object.type !== 'CallExpression' && dottedName(node);
    if (dotted) return refer(dotted, node, outer);
    if (node.type === 'TsQualifiedName') return later(node.left, outer);
    if (node.type === 'Identifier') refer([node.value], node, outer);
    // `{ a }` as a pattern assigns to `a` unless it declares it.
    if (node.type === 'AssignmentPatternProperty') later(node.key, outer);
    if (node.type === 'JSXOpeningElement' && !/^[a-z]/.test(node.name.value ?? '')) later(node.name, outer);
    if (/^JSX(Element|Fragment)$/.test(node.type))
      for (const name of JSX_FACTORIES) refer([name], node, outer);
    const specifier = loadedBy(node);
    if (specifier !== undefined) loads.push({ specifier, start: offset(node.span.start) });

    // A method keeps its parameters and body in a field that has no `type` of its own.
    const fields: Node = node.function ? { ...node, ...node.function, function: undefined } : node;
    const inner = enter(fields, outer);
    for (const [field, value] of Object.entries(fields)) {
      if (typeof value !== 'object' || value === null || field === 'span') continue;
      if (TYPE_FIELDS.test(field)) referToTypes(value);
      else if (NAME_FIELDS.has(field)) later(value.type === 'Identifier' ? undefined : value, outer);
      else if (field === 'decorators') later(value, /Parameter/.test(node.type) ? outer.parent! : outer);
      else later(value, field === 'discriminant' ? outer : inner);
    }
  }

  for (let next; (next = pending.pop());) visit(...next);
  const references = found
    .filter(([{ name }, scope]) => !scope.shadows(name))
    .map(([reference]) => reference);
  return { references, loads };
}

/** Records what a node declares, and gives the scope of its contents. */
function enter(node: Node, outer: Scope): Scope {
  if (node.declare) return outer;
  if (node.type === 'VariableDeclaration' || node.type === 'UsingDeclaration') {
    const declarators: Node[] = node.declarations ?? node.decls;
    for (const { id } of declarators) outer.declare(boundNames(id), node.kind === 'var');
    return outer;
  }
  if (/^(Function|Class|TsEnum|TsModule)Declaration$/.test(node.type))
    outer.declare(boundNames(node.identifier ?? node.id));
  if (/^(FunctionBody|TsModuleBlock|StaticBlock)$/.test(node.type)) return new Scope(outer, true);

  const isNamedExpression = /^(Function|Class)Expression$/.test(node.type);
  if (!node.params && !isNamedExpression && !BLOCKS.test(node.type) && node.type !== 'SwitchStatement')
    return outer;
  const inner = new Scope(outer);
  if (isNamedExpression) inner.declare(boundNames(node.identifier));
  inner.declare((node.params ?? [node.param]).flatMap(boundNames));
  return inner;
}

export function loadedBy(node: Node): string | undefined {
  if (node.type === 'TsExternalModuleReference') return node.expression.value;
  if (node.type !== 'CallExpression' || (node.callee.type !== 'Import' && node.callee.value !== 'require'))
    return undefined;
  const argument: Node | undefined = node.arguments[0]?.expression;
  if (argument?.type === 'TemplateLiteral' && argument.expressions.length === 0)
    return argument.quasis[0].cooked;
  return argument?.type === 'StringLiteral' ? argument.value : undefined;
}

/** The properties that a class member reads. `owner` is the class's name. */
export function propertiesOf(member: Node, owner: string): { all: Set<string>; own: Set<string> } {
  const all = new Set<string>();
  const own = new Set<string>();
  const isOwn = (object: Node | null): boolean => {
    let inner = object;
    while (inner?.expression) inner = inner.expression;
    return inner?.type === 'ThisExpression' || inner?.type === 'Super' || inner?.value === owner;
  };
  const add = (key: Node | undefined, object: Node | null): void => {
    const name = nameOf(key);
    if (name !== undefined) all.add(name);
    if (name !== undefined && (isOwn(object) || name.startsWith('#'))) own.add(name);
  };
  walk(member, (node) => {
    if (node.property) add(node.property, node.object ?? node.obj);
    if (node.left?.type === 'PrivateName') add(node.left, null);
    if (node.id?.type === 'ObjectPattern') for (const { key } of node.id.properties) add(key, node.init);
    return true;
  });
  return { all, own };
}
