/** Fills a scope with what its statements declare, import and export. */
import { append } from '../../memo.js';
import {
  isDeclaration,
  type Binding,
  type ClassSyntax,
  type Declaration,
  type Import,
  type Redirect,
  type Scope,
} from '../declarations.js';
import type { ImportSite } from '../model.js';
import { readClass } from './classes.js';
import { declared, locate, mapNodes, pathOf, type Context, type Node } from './context.js';
import { readExpression } from './expressions.js';
import { readShape, readType, readTypeParameters } from './types.js';
import { readVariables } from './variables.js';

/** What is gathered for the file as a whole. */
export interface Findings {
  readonly isModule: boolean;
  readonly classes: ClassSyntax[];
  readonly imports: ImportSite[];
  readonly ambient: Scope[];
}

export function createScope(
  kind: Scope['kind'],
  name: string,
  prefix: string,
  parent: Scope | undefined,
  { file, moduleKind }: Pick<Scope, 'file' | 'moduleKind'>,
): Scope {
  const [locals, exports] = [new Map(), new Map()];
  return { kind, name, prefix, parent, file, moduleKind, locals, exports, stars: [], assigned: undefined };
}

/** The types of a file without `import` or `export` are global, as those of a declaration file are. */
export function globalTypesOf(file: Scope): Scope[] {
  const scope = createScope('global', '', 'global#', file, file);
  for (const [name, bindings] of file.locals) {
    const types = bindings.filter(
      ({ kind }) => kind === 'interface' || kind === 'alias' || kind === 'namespace',
    );
    if (types.length > 0) scope.exports.set(name, types);
  }
  return scope.exports.size > 0 ? [scope] : [];
}

/** A name in `export { }` or `export default`. */
type Listed = [name: string, target: Redirect, isType?: boolean];

const EXPLICIT_EXPORTS =
  /^(?:ExportNamedDeclaration|ExportAllDeclaration|ExportDefaultExpression|TsExportAssignment)$/;

export function readStatements(
  statements: readonly Node[],
  context: Context,
  isAmbient: boolean,
  findings: Findings,
): void {
  const { scope } = context;
  // TypeScript exports all of an ambient block, unless it lists its exports.
  const exportsAll =
    scope.kind === 'global' || (isAmbient && !statements.some(({ type }) => EXPLICIT_EXPORTS.test(type)));
  const listed: Listed[] = [];
  for (const statement of statements) {
    const node: Node = statement.declaration ?? statement.decl ?? statement;
    if (readLink(statement, context, listed, findings)) continue;
    for (const declaration of readDeclarations(node, statement, context, isAmbient, findings)) {
      append(scope.locals, declaration.name, declaration);
      if (statement.decl) addExport(scope, 'default', declaration);
      else if (statement.declaration || exportsAll) addExport(scope, declaration.name, declaration);
    }
  }
  for (const [name, redirect, isType] of listed) {
    const bindings = redirect.path.length === 1 ? scope.locals.get(redirect.path[0]!) : undefined;
    // A block's `export { a }` of something declared further out must not find itself.
    const outward = name === redirect.path[0] ? { ...redirect, scope: scope.parent ?? scope } : redirect;
    for (const binding of bindings ?? [outward]) addExport(scope, name, binding, isType);
  }
}

/** What is exported as a type cannot be imported at run time. */
function addExport(scope: Scope, name: string, binding: Binding, isType = false): void {
  append(scope.exports, name, binding);
  if (isDeclaration(binding) && !isType) binding.exportName ??= name;
}

/** Reads an import, or an export that declares nothing. False for any other statement. */
function readLink(node: Node, context: Context, listed: Listed[], findings: Findings): boolean {
  const { scope } = context;
  const redirect = (name: Node): Redirect | undefined => {
    const path = pathOf(name);
    return path && { kind: 'redirect', path, scope, location: locate(name, context) };
  };
  const source: Node | undefined = node.source ?? node.moduleRef?.expression;
  const site = source && {
    specifier: source.value,
    location: locate(source, context),
    kind: importKind(node),
  };
  const link = (name: string): Import => ({
    kind: 'import',
    specifier: site!.specifier,
    name,
    location: site!.location,
  });
  if (site && scope.kind === 'file') findings.imports.push(site);

  switch (node.type) {
    case 'ImportDeclaration':
      for (const { type, local, imported } of node.specifiers) {
        const name =
          type === 'ImportSpecifier'
            ? (imported ?? local).value
            : type === 'ImportDefaultSpecifier'
              ? 'default'
              : '*';
        append(scope.locals, local.value, link(name));
      }
      return true;
    case 'TsImportEqualsDeclaration': {
      const binding = site ? link('*') : redirect(node.moduleRef)!;
      append(scope.locals, node.id.value, binding);
      if (node.isExport) addExport(scope, node.id.value, binding);
      return true;
    }
    case 'ExportAllDeclaration':
      scope.stars.push(link('*'));
      return true;
    case 'ExportNamedDeclaration':
      for (const { name, orig, exported, isTypeOnly } of node.specifiers) {
        const as: string = (name ?? exported ?? orig).value;
        if (site) addExport(scope, as, link(orig?.value ?? '*'));
        else listed.push([as, redirect(orig)!, node.typeOnly || isTypeOnly]);
      }
      return true;
    case 'ExportDefaultExpression': {
      const target = redirect(node.expression);
      if (target) listed.push(['default', target]);
      else {
        const value = readExpression(node.expression, { ...context, keepsFunctions: true });
        const names = declared('default', value.location, context);
        addExport(scope, 'default', { kind: 'variable', ...names, isConst: true, type: undefined, value });
      }
      return true;
    }
    case 'TsExportAssignment':
      scope.assigned = redirect(node.expression);
      return true;
    default:
      return false;
  }
}

function importKind({ type, typeOnly, isTypeOnly, specifiers }: Node): ImportSite['kind'] {
  if (typeOnly || isTypeOnly) return 'type';
  if (!specifiers) return 'value';
  if (specifiers.length === 0) return type === 'ImportDeclaration' ? 'bare' : 'value';
  return specifiers.every((specifier: Node) => specifier.isTypeOnly) ? 'type' : 'value';
}

function readDeclarations(
  node: Node,
  statement: Node,
  outer: Context,
  isAmbient: boolean,
  findings: Findings,
): Declaration[] {
  const identifier: Node | null = node.identifier ?? node.id;
  const names = (): ReturnType<typeof declared> =>
    declared(identifier?.value ?? 'default', locate(identifier ?? node, outer), outer);
  switch (node.type) {
    case 'ClassDeclaration':
    case 'ClassExpression': {
      const declaration = readClass(node, identifier, statement, outer);
      if (!outer.scope.parent) findings.classes.push(declaration);
      return [declaration];
    }
    case 'TsInterfaceDeclaration': {
      const { context, defaults } = readTypeParameters(node.typeParams, outer);
      const interfaces = mapNodes(node.extends, (type) => readType(type, context));
      return [
        { kind: 'interface', ...names(), defaults, interfaces, shape: readShape(node.body.body, context) },
      ];
    }
    case 'TsTypeAliasDeclaration': {
      const { context, defaults } = readTypeParameters(node.typeParams, outer);
      return [{ kind: 'alias', ...names(), defaults, target: readType(node.typeAnnotation, context) }];
    }
    case 'TsEnumDeclaration': {
      const members = mapNodes(node.members, ({ id, init }) => ({
        name: id.value,
        value: init ? readExpression(init, outer) : undefined,
      }));
      return [{ kind: 'enum', ...names(), members }];
    }
    case 'FunctionDeclaration':
    case 'FunctionExpression':
      return [{ kind: 'function', ...names() }];
    case 'VariableDeclaration':
      return readVariables(node, outer);
    case 'TsModuleDeclaration':
      return readBlock(node, outer, isAmbient || node.declare, findings);
    default:
      return [];
  }
}

/** A namespace, `declare module 'name'` or `declare global`. Only the first declares a name. */
function readBlock(node: Node, outer: Context, isAmbient: boolean, findings: Findings): Declaration[] {
  const parent = outer.scope;
  const name: string = node.id.value;
  const isNamespace = !node.global && node.id.type === 'Identifier';
  const scope = node.global
    ? createScope('global', '', 'global#', parent, parent)
    : isNamespace
      ? createScope('namespace', name, `${parent.prefix}${name}.`, parent, parent)
      : createScope(
          'ambient',
          name,
          `${findings.isModule ? parent.file : 'module'}:${name}#`,
          parent,
          parent,
        );
  const context = { ...outer, scope };
  if (!isNamespace) findings.ambient.push(scope);

  if (node.body?.type === 'TsModuleBlock') readStatements(node.body.body, context, isAmbient, findings);
  // `namespace a.b {}`
  else if (node.body) {
    for (const inner of readBlock(node.body, context, isAmbient, findings)) {
      append(scope.locals, inner.name, inner);
      addExport(scope, inner.name, inner);
    }
  }
  return isNamespace
    ? [{ kind: 'namespace', ...declared(name, locate(node.id, outer), outer), body: scope }]
    : [];
}
