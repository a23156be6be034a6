import type { Binding, Link } from './model.js';
import { spanOf, type Node, type Offset } from './node.js';

export function isLink(node: Node): boolean {
  if (node.type === 'ExportDefaultExpression') return node.expression.type === 'Identifier';
  return /^(Import|ExportNamed|ExportAll)Declaration$/.test(node.type);
}

export function linkOf(node: Node, offset: Offset): Link {
  const bindings: Binding[] = [];
  const link: Link = {
    kind:
      node.type === 'ImportDeclaration' ? 'import' : node.type === 'ExportAllDeclaration' ? 'star' : 'export',
    span: spanOf(node, offset),
    source: node.source ? { specifier: node.source.value, span: spanOf(node.source, offset) } : undefined,
    bindings,
  };
  const specifiers: Node[] = node.type === 'ExportDefaultExpression' ? [node] : (node.specifiers ?? []);
  for (const specifier of specifiers) {
    const [from, as] = namesOf(specifier);
    const braced = specifier.type === 'ImportSpecifier' || specifier.type === 'ExportSpecifier';
    const isType = specifier.isTypeOnly === true;
    bindings.push({ link, from, as, span: spanOf(specifier, offset), braced, isType });
  }
  return link;
}

function namesOf(specifier: Node): [from: string, as: string] {
  switch (specifier.type) {
    case 'ImportSpecifier':
      return [(specifier.imported ?? specifier.local).value, specifier.local.value];
    case 'ImportDefaultSpecifier':
      return ['default', specifier.local.value];
    case 'ImportNamespaceSpecifier':
      return ['*', specifier.local.value];
    case 'ExportSpecifier':
      return [specifier.orig.value, (specifier.exported ?? specifier.orig).value];
    case 'ExportNamespaceSpecifier':
      return ['*', specifier.name.value];
    default:
      return [specifier.expression.value, 'default'];
  }
}
