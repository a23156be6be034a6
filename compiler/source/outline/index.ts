import { parse } from '../parse.js';
import { isLink, linkOf } from './links.js';
import type { Binding, Link, Outline, Statement } from './model.js';
import type { Node, Offset } from './node.js';
import { isTypeOnly, statementOf, type Imports } from './statements.js';

/** Parses a file again, so it is only for those where code may be removed. Throws as `parse` does. */
export function outline(file: string, text: string): Outline {
  const { program, offset } = parse(file, text);
  const body = program.body as readonly Node[];
  const links = linksIn(body, offset);
  const imports = importsOf(links);
  const exports = new Map<string, string | Binding>();
  for (const link of links) {
    if (link.kind !== 'export') continue;
    for (const binding of link.bindings) if (!binding.isType) exports.set(binding.as, binding);
  }

  const statements: Statement[] = [];
  const declarations = new Map<string, Statement[]>();
  for (const node of body) {
    if (isLink(node) || isTypeOnly(node) || node.type === 'EmptyStatement') continue;
    const statement = statementOf(node, text, offset, imports);
    statements.push(statement);
    for (const name of statement.names) {
      declarations.set(name, [...(declarations.get(name) ?? []), statement]);
      if (node.type.startsWith('ExportDefault')) exports.set('default', name);
      else if (node.type === 'ExportDeclaration' || node.isExport) exports.set(name, name);
    }
  }
  const isModule = body.some((node) => /^(Import|Export)/.test(node.type));
  return { statements, links, declarations, imports, exports, isModule };
}

export function linksIn(body: readonly Node[], offset: Offset): Link[] {
  return body.filter((node) => isLink(node) && !isTypeOnly(node)).map((node) => linkOf(node, offset));
}

export function importsOf(links: readonly Link[]): Imports {
  const bindings = links.flatMap((link) => (link.kind === 'import' ? link.bindings : []));
  return new Map(bindings.map((binding) => [binding.as, binding]));
}
