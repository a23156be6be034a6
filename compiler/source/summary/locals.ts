/** Names that a function or a block declares, and which so hide those of the file. */
import { forEachChild, type Enclosing, type Node } from './context.js';

export interface Local {
  readonly where: Enclosing;
  /** Set for `const name = ...`. */
  readonly constant: Node | undefined;
}

export function findLocal(name: string, enclosing: Enclosing | undefined): Local | undefined {
  for (let where = enclosing; where; where = where.outer) {
    const { node } = where;
    for (const statement of statementsOf(node)) {
      if (statement.identifier?.value === name || statement.id?.value === name) {
        if (!isType(statement)) return { where, constant: undefined };
      }
      const declarator = declaratorsOf(statement).find(({ id }) => binds(id, name));
      if (!declarator) continue;
      const isConstant = statement.kind === 'const' && declarator.id.type === 'Identifier' && declarator.init;
      return { where, constant: isConstant ? declarator : undefined };
    }
    const parameters: Node[] = node.params ?? (node.param ? [node.param] : []);
    const isOwnName = node.type?.endsWith('Expression') && node.identifier?.value === name;
    if (isOwnName || parameters.some((parameter) => binds(parameter, name)) || hoists(node, name)) {
      return { where, constant: undefined };
    }
  }
  return undefined;
}

export function findLocalType(
  name: string,
  enclosing: Enclosing | undefined,
): 'parameter' | 'type' | undefined {
  for (let where = enclosing; where; where = where.outer) {
    const { node } = where;
    const parameters: Node[] | undefined = (node.typeParameters ?? node.typeParams)?.parameters;
    if (parameters?.some((parameter) => parameter.name.value === name)) return 'parameter';
    const declares = (statement: Node): boolean =>
      statement.type !== 'FunctionDeclaration' && (statement.identifier ?? statement.id)?.value === name;
    if (statementsOf(node).some(declares)) return 'type';
  }
  return undefined;
}

export function isFunction(node: Node): boolean {
  return node.params !== undefined && node.body !== undefined;
}

export function opensScope(node: Node): boolean {
  switch (node.type) {
    case 'BlockStatement':
    case 'FunctionBody':
    case 'TsModuleBlock':
    case 'CatchClause':
    case 'SwitchStatement':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
      return true;
    default:
      return false;
  }
}

function statementsOf(node: Node): readonly Node[] {
  if (node.stmts) return node.stmts;
  if (node.cases) return node.cases.flatMap((clause: Node) => clause.consequent);
  if (node.type === 'TsModuleBlock') return node.body.map((item: Node) => item.declaration ?? item);
  const head = node.init ?? node.left;
  return head ? [head] : [];
}

function isType({ type }: Node): boolean {
  return type === 'TsInterfaceDeclaration' || type === 'TsTypeAliasDeclaration';
}

function declaratorsOf(statement: Node): readonly Node[] {
  return statement.declarations ?? statement.decls ?? [];
}

/** Whether a `var` anywhere in this function's blocks declares the name. */
function hoists(node: Node, name: string): boolean {
  if (node.type !== 'FunctionBody') return false;
  let found = false;
  const visit = (child: Node): void => {
    if (child.kind === 'var') found ||= declaratorsOf(child).some(({ id }) => binds(id, name));
    else if (holdsStatements(child)) forEachChild(child, visit);
  };
  forEachChild(node, visit);
  return found;
}

export function holdsStatements({ type }: Node): boolean {
  if (type === 'ExpressionStatement' || type === 'ReturnStatement') return false;
  return (
    type === 'SwitchCase' || type === 'CatchClause' || (type !== undefined && type.endsWith('Statement'))
  );
}

function binds(pattern: Node | null, name: string): boolean {
  switch (pattern?.type) {
    case 'Identifier':
      return pattern.value === name;
    case 'Parameter':
    case 'TsParameterProperty':
    case 'AssignmentPattern':
    case 'RestElement':
      return binds(pattern.pat ?? pattern.param ?? pattern.left ?? pattern.argument, name);
    case 'ArrayPattern':
    case 'ObjectPattern':
      return (pattern.elements ?? pattern.properties).some((part: Node | null) => binds(part, name));
    case 'KeyValuePatternProperty':
      return binds(pattern.value, name);
    case 'AssignmentPatternProperty':
      return pattern.key.value === name;
    default:
      return false;
  }
}
