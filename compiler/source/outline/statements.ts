import type { Binding, MemberOutline, Schema, Statement, Uses } from './model.js';
import { boundNames, dottedName, nameOf, spanOf, unwrap, walk, type Node, type Offset } from './node.js';
import { isPure } from './purity.js';
import { propertiesOf, usesOf } from './uses.js';

export type Imports = ReadonlyMap<string, Binding>;

/** A statement without its `export`. */
export function declarationIn(node: Node): Node {
  return node.declaration ?? node.decl ?? node;
}

export function isTypeOnly(node: Node): boolean {
  const inner = declarationIn(node);
  const isType = inner.type === 'TsInterfaceDeclaration' || inner.type === 'TsTypeAliasDeclaration';
  return isType || inner.declare === true || node.typeOnly === true || node.isTypeOnly === true;
}

export function statementOf(node: Node, text: string, offset: Offset, imports: Imports): Statement {
  const inner = declarationIn(node);
  const names = declaredNames(node);
  const kind = names.length === 0 ? 'effect' : kindOf(inner, imports);
  const uses = usesOf(node, offset);
  return {
    kind,
    names,
    span: spanOf(node, offset),
    pure: kind === 'annotation' || (kind !== 'effect' && isPure(inner, text, offset)),
    members: kind === 'class' ? inner.body.map((member: Node) => memberOf(member, names[0]!, offset)) : [],
    schemas:
      kind === 'annotation' || kind === 'const' ? schemasIn(inner, kind === 'annotation', uses, offset) : [],
    ...uses,
  };
}

export function declaredNames(node: Node): string[] {
  const inner = declarationIn(node);
  const declarators: Node[] | undefined = inner.declarations ?? inner.decls;
  if (declarators) return declarators.flatMap(({ id }) => boundNames(id));
  const names = boundNames(inner.identifier ?? inner.id);
  return names.length === 0 && node.type.startsWith('ExportDefault') ? ['default'] : names;
}

function kindOf(inner: Node, imports: Imports): Statement['kind'] {
  if (inner.type === 'ClassDeclaration' || inner.type === 'ClassExpression') return 'class';
  if (inner.type === 'TsEnumDeclaration') return 'enum';
  const values = valuesOf(inner);
  if (values.length > 0 && values.every((value) => isAnnotation(value, imports))) return 'annotation';
  return inner.kind === 'const' ? 'const' : 'other';
}

/** What a variable statement or a default export is set to. */
export function valuesOf(inner: Node): Node[] {
  if (inner.type === 'ExportDefaultExpression') return [unwrap(inner.expression)];
  return (inner.declarations ?? []).flatMap(({ init }: Node) => (init ? [unwrap(init)] : []));
}

export function isAnnotation(value: Node, imports: Imports): boolean {
  const [name, ...path] = (value.type === 'CallExpression' && dottedName(value.callee)) || [];
  const binding = name === undefined ? undefined : imports.get(name);
  if (binding?.link.source?.specifier !== 'prewire') return false;
  return (binding.from === '*' ? path : [binding.from, ...path]).join('.') === 'annotation';
}

function memberOf(member: Node, owner: string, offset: Offset): MemberOutline {
  const { all, own } = propertiesOf(member, owner);
  return {
    name: member.type === 'Constructor' ? undefined : nameOf(member.key),
    static: member.isStatic === true,
    span: spanOf(member, offset),
    ownProperties: own,
    properties: all,
  };
}

function schemasIn(inner: Node, isNested: boolean, uses: Uses, offset: Offset): Schema[] {
  const schemas: Schema[] = [];
  const add = (value: Node): void => {
    const topLevel = new Set(uses.references.map(({ start }) => start));
    const captured = usesOf(value, offset).references.find(({ start }) => !topLevel.has(start));
    schemas.push({ span: spanOf(value, offset), parameter: captured?.name });
  };
  for (const root of valuesOf(inner)) {
    walk(root, (node) => {
      const isSchema = node.type === 'KeyValueProperty' && nameOf(node.key) === 'schema';
      if (isSchema && unwrap(node.value).type !== 'Identifier') add(unwrap(node.value));
      return !isSchema && (isNested || (node === root && node.type === 'ObjectExpression'));
    });
  }
  return schemas;
}
