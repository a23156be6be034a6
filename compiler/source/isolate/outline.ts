/** A module as its top-level names, so that one declaration can run without the rest. */
import type * as swc from '@swc/core';
import { isTypeScriptFile, parse } from '../parse.js';

export interface Outline {
  readonly file: string;
  readonly text: string;
  readonly offset: (position: number) => number;
  /** JavaScript with no `import` and no `export`, whose exports only running it can tell. */
  readonly isCommonJs: boolean;
  readonly imports: ReadonlyMap<string, Imported>;
  /** A string is a top-level name. */
  readonly exports: ReadonlyMap<string, string | Imported>;
  /** The specifiers of `export * from`. */
  readonly stars: readonly string[];
  /** An anonymous default export is named `default`. */
  readonly declarations: ReadonlyMap<string, Declaration>;
}

export interface Imported {
  readonly specifier: string;
  /** Undefined for the whole namespace. */
  readonly name: string | undefined;
}

/** What runs as one. A pattern declares several names, and an enum or a namespace may have several parts. */
export interface Declaration {
  readonly names: readonly string[];
  readonly parts: Part[];
}

export type Part =
  | { readonly kind: 'class'; readonly node: swc.ClassDeclaration | swc.ClassExpression }
  /** `prefix` makes a statement of the node's text. */
  | { readonly kind: 'code'; readonly prefix: string; readonly node: swc.Node & swc.HasSpan };

/** Holds an anonymous default export in the compiled code. */
export const DEFAULT_VARIABLE = '__prewireDefault';

export function outlineOf(file: string, text: string): Outline {
  const { program, offset } = parse(file, text);
  const reader = new Reader();
  for (const item of program.body) reader.read(item);
  for (const item of program.body) reader.readLoweredNamespace(item);
  const { imports, exports, stars, declarations } = reader;
  const isCommonJs = !isTypeScriptFile(file) && !program.body.some(({ type }) => /^(Im|Ex)port/.test(type));
  return { file, text, offset, isCommonJs, imports, exports, stars, declarations };
}

export function isClass(declaration: Declaration): boolean {
  return declaration.parts[0]?.kind === 'class';
}

class Reader {
  readonly imports = new Map<string, Imported>();
  readonly exports = new Map<string, string | Imported>();
  readonly stars: string[] = [];
  readonly declarations = new Map<string, Declaration>();

  read(item: swc.ModuleItem): void {
    switch (item.type) {
      case 'ImportDeclaration':
        return this.#readImport(item);
      case 'TsImportEqualsDeclaration':
        return this.#readImportEquals(item);
      case 'ExportNamedDeclaration':
        return this.#readExportList(item);
      case 'ExportAllDeclaration':
        if (!(item as { typeOnly?: boolean }).typeOnly) this.stars.push(item.source.value);
        return;
      case 'ExportDeclaration':
        for (const name of this.#readDeclaration(item.declaration)) this.exports.set(name, name);
        return;
      case 'ExportDefaultDeclaration':
        return this.#readDefault(item.decl);
      case 'ExportDefaultExpression':
        return this.#exportAsDefault(item.expression as swc.Node & swc.HasSpan);
      default:
        this.#readDeclaration(item);
    }
  }

  /** In a library's JavaScript, an enum or a namespace is `(function (X) { ... })(X || (X = {}))`. */
  readLoweredNamespace(item: swc.ModuleItem): void {
    if (item.type !== 'ExpressionStatement' || item.expression.type !== 'CallExpression') return;
    const argument = item.expression.arguments[0]?.expression;
    if (item.expression.callee.type !== 'ParenthesisExpression') return;
    if (argument?.type !== 'BinaryExpression' || argument.operator !== '||') return;
    if (argument.left.type !== 'Identifier' || argument.right.type !== 'ParenthesisExpression') return;
    this.declarations.get(argument.left.value)?.parts.push({ kind: 'code', prefix: '', node: item });
  }

  #readImport({ specifiers, source, typeOnly }: swc.ImportDeclaration): void {
    for (const entry of typeOnly ? [] : specifiers) {
      if (entry.type === 'ImportSpecifier' && entry.isTypeOnly) continue;
      const named = entry.type === 'ImportSpecifier' ? (entry.imported ?? entry.local).value : 'default';
      const name = entry.type === 'ImportNamespaceSpecifier' ? undefined : named;
      this.imports.set(entry.local.value, { specifier: source.value, name });
    }
  }

  #readImportEquals({ id, moduleRef, isTypeOnly, isExport }: swc.TsImportEqualsDeclaration): void {
    if (isTypeOnly) return;
    if (moduleRef.type === 'TsExternalModuleReference') {
      this.imports.set(id.value, { specifier: moduleRef.expression.value, name: 'default' });
    } else {
      const node = moduleRef as swc.Node & swc.HasSpan;
      this.#declare([id.value], { kind: 'code', prefix: `const ${id.value} = `, node });
    }
    if (isExport) this.exports.set(id.value, id.value);
  }

  #readExportList({ specifiers, source, typeOnly }: swc.ExportNamedDeclaration): void {
    for (const entry of typeOnly ? [] : specifiers) {
      if (entry.type === 'ExportNamespaceSpecifier') {
        this.exports.set(entry.name.value, { specifier: source!.value, name: undefined });
      } else if (entry.type === 'ExportSpecifier' && !entry.isTypeOnly) {
        const name = entry.orig.value;
        this.exports.set(entry.exported?.value ?? name, source ? { specifier: source.value, name } : name);
      }
    }
  }

  #readDefault(node: swc.DefaultDecl): void {
    if (node.type === 'TsInterfaceDeclaration' || !node.body) return;
    const name = node.identifier?.value ?? 'default';
    if (node.type === 'ClassExpression') this.#declare([name], { kind: 'class', node });
    else if (node.identifier) this.#declare([name], { kind: 'code', prefix: '', node });
    else this.#exportAsDefault(node);
    this.exports.set('default', name);
  }

  #exportAsDefault(node: swc.Node & swc.HasSpan): void {
    this.#declare(['default'], { kind: 'code', prefix: `const ${DEFAULT_VARIABLE} = `, node });
    this.exports.set('default', 'default');
  }

  /** The names of the values that a statement declares. */
  #readDeclaration(node: swc.ModuleItem): readonly string[] {
    if ('declare' in node && node.declare) return [];
    switch (node.type) {
      case 'ClassDeclaration':
        return this.#declare([node.identifier.value], { kind: 'class', node });
      case 'FunctionDeclaration':
        return node.body ? this.#declare([node.identifier.value], { kind: 'code', prefix: '', node }) : [];
      case 'TsEnumDeclaration':
      case 'TsModuleDeclaration':
        return this.#declare([node.id.value], { kind: 'code', prefix: '', node });
      case 'VariableDeclaration':
        return node.declarations.flatMap((one) =>
          this.#declare(namesIn(one.id), { kind: 'code', prefix: `${node.kind} `, node: one }),
        );
      default:
        return [];
    }
  }

  #declare(names: readonly string[], part: Part): readonly string[] {
    const earlier = names.length === 1 ? this.declarations.get(names[0]!) : undefined;
    // Only a namespace of types can come before its class.
    if (earlier && part.kind !== 'class') {
      earlier.parts.push(part);
      return names;
    }
    const declaration = { names, parts: [part] };
    for (const name of names) this.declarations.set(name, declaration);
    return names;
  }
}

function namesIn(pattern: swc.Pattern | swc.ObjectPatternProperty | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.value];
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn);
    case 'AssignmentPatternProperty':
      return [pattern.key.value];
    case 'KeyValuePatternProperty':
      return namesIn(pattern.value);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    default:
      return [];
  }
}
