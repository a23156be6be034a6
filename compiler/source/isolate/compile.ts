/**
 * Compiles one top-level declaration to the body of a function. The body finds the module's other names in
 * its scope, and returns an accessor for each name that it declares. Its parameter `__prewire` has:
 *
 * - `import` and `meta`, for `import()` and `import.meta`;
 * - `standIn`, which is what a class's name means everywhere, its own body included, so that it has one identity;
 * - `define(class)`, which puts the class behind its stand-in before any static initialiser can use it;
 * - `real(value)`, the class behind a stand-in, since only the class itself has its `#private` members.
 */
import { SourceMap } from 'node:module';
import { transformSync } from '@swc/core';
import type * as swc from '@swc/core';
import type { Span } from '../../diagnostics/diagnostic.js';
import { isTypeScriptFile } from '../parse.js';
import { Excerpt, type Replacement } from './excerpt.js';
import { DEFAULT_VARIABLE, isClass, type Declaration, type Outline, type Part } from './outline.js';
import { walk } from './walk.js';

export interface Compiled {
  readonly code: string;
  /** The offset in the module's text of a line and a column of `code`, counted from 1 as in a stack trace. */
  originOf(line: number, column: number): number | undefined;
}

export interface Decorators {
  /** Where each of prewire's decorators starts. They are dropped, and the others are lowered. */
  readonly ours: ReadonlySet<number>;
  readonly legacy: boolean;
}

const CLASS_VARIABLE = '__prewireClass';

/** Whether evaluating it means waiting, as `const context = await run(App)` does. */
export function awaits(declaration: Declaration): boolean {
  let found = false;
  walk(declaration.parts, (node) => {
    found ||= node.type === 'AwaitExpression';
    return !/Function|Method/.test(node.type);
  });
  return found;
}

export function compileDeclaration(
  outline: Outline,
  declaration: Declaration,
  decorators: Decorators,
): Compiled {
  const excerpt = new Excerpt(outline.text, replacementsIn(outline, declaration, decorators.ours));
  for (const part of declaration.parts) copyPart(outline, part, excerpt, declaration);
  const { code, map } = transformSync(excerpt.text, transformOptions(outline.file, decorators.legacy));
  return {
    code: `'use strict';\n${code}\nreturn { ${accessorsOf(declaration).join(', ')} };`,
    originOf(line, column) {
      const entry = new SourceMap(JSON.parse(map!)).findEntry(line - 2, column - 1);
      return 'originalLine' in entry ? excerpt.originOf(entry.originalLine, entry.originalColumn) : undefined;
    },
  };
}

function spanOf({ offset }: Outline, { span }: swc.HasSpan): Span {
  return { start: offset(span.start), end: offset(span.end) };
}

function copyPart(outline: Outline, part: Part, excerpt: Excerpt, declaration: Declaration): void {
  const { start, end } = spanOf(outline, part.node);
  if (part.kind === 'code') {
    excerpt.write(part.prefix);
    // swc would inline a const enum and leave no object for other declarations to read.
    const skipped = part.node.type === 'TsEnumDeclaration' && outline.text.startsWith('const', start);
    excerpt.copy({ start: skipped ? start + 'const'.length : start, end });
  } else {
    const { decorators, identifier } = part.node;
    // A namespace of the same name adds to this variable, where it would otherwise declare an empty object.
    if (declaration.parts.length > 1) excerpt.write(`var ${declaration.names[0]} = __prewire.standIn;\n`);
    for (const decorator of decorators ?? []) {
      excerpt.copy(spanOf(outline, decorator));
      excerpt.write('\n');
    }
    excerpt.write(`${isTypeScriptFile(outline.file) ? 'abstract ' : ''}class ${CLASS_VARIABLE} `);
    const afterDecorators = Math.max(start, ...(decorators ?? []).map((one) => spanOf(outline, one).end));
    const afterKeyword = outline.text.indexOf('class', afterDecorators) + 'class'.length;
    excerpt.copy({ start: identifier ? spanOf(outline, identifier).end : afterKeyword, end });
    excerpt.write(`\n__prewire.define(${CLASS_VARIABLE})`);
  }
  excerpt.write(';\n');
}

function replacementsIn(
  outline: Outline,
  declaration: Declaration,
  ours: ReadonlySet<number>,
): Replacement[] {
  const replacements: Replacement[] = [];
  const insert = (at: number, text: string): unknown => replacements.push({ start: at, end: at, text });
  const replace = (node: swc.Node, text: string): unknown =>
    replacements.push({ ...spanOf(outline, node as swc.Node & swc.HasSpan), text });

  const [first] = declaration.parts;
  const member = first?.kind === 'class' ? first.node.body[0] : undefined;
  if (member) insert(spanOf(outline, member).start, 'static { __prewire.define(this); } ');

  walk(declaration.parts, (node) => {
    if (node.type === 'Decorator' && ours.has(spanOf(outline, node as swc.Decorator).start)) {
      replace(node, '');
      return false;
    }
    if (node.type === 'Import') replace(node, '__prewire.import');
    if (node.type === 'MetaProperty' && (node as swc.MetaProperty).kind === 'import.meta') {
      replace(node, '__prewire.meta');
    }
    if (node.type === 'MemberExpression' && (node as swc.MemberExpression).property.type === 'PrivateName') {
      const { object } = node as swc.MemberExpression;
      if (object.type === 'Identifier') replace(object, `__prewire.real(${object.value})`);
      if (object.type === 'ThisExpression') replace(object, '__prewire.real(this)');
    }
    return true;
  });
  return replacements;
}

function accessorsOf(declaration: Declaration): string[] {
  if (isClass(declaration)) return [];
  return declaration.names.map((name) => {
    const variable = name === 'default' ? DEFAULT_VARIABLE : name;
    return `get ${name}() { return ${variable}; }, set ${name}(__prewireValue) { ${variable} = __prewireValue; }`;
  });
}

function transformOptions(file: string, legacyDecorator: boolean): swc.Options {
  const parser: swc.ParserConfig = isTypeScriptFile(file)
    ? { syntax: 'typescript', decorators: true, tsx: file.endsWith('x') }
    : { syntax: 'ecmascript', decorators: true, jsx: true, autoAccessors: true };
  return {
    swcrc: false,
    configFile: false,
    envName: 'production',
    inputSourceMap: false,
    sourceMaps: true,
    isModule: 'unknown',
    jsc: {
      parser,
      target: 'es2022',
      transform: legacyDecorator ? { legacyDecorator } : { decoratorVersion: '2023-11' },
    },
  };
}
