/**
 * Turns each variable of a link into a function that loads the module, and each read into a call of it:
 * `createHash('md5')` becomes `createHash()('md5')`. Functions are hoisted as imports are, so cycles still work.
 */
import MagicString from 'magic-string';
import type { TransformedModule } from '../../../compiler/model.js';
import type { Node } from '../syntax.js';
import type { Usage } from '../usage.js';
import type { Link } from './links.js';

/** `wasCommonJs` says that the module stands in for one that called `require`. */
export function deferLinks(
  code: string,
  usage: Usage,
  links: readonly Link[],
  wasCommonJs: boolean,
): TransformedModule {
  const text = new MagicString(code);
  for (const link of links) {
    const isImport = link.statement.type === 'ImportDeclaration';
    // Tracing agents hook `require`, so it stays where it was. Elsewhere it would cost a bundle a millisecond.
    const usesRequire = !isImport || (wasCommonJs && !usage.mentions('require'));
    const load = usesRequire ? 'require' : 'globalThis.process.getBuiltinModule';
    // The file must not stop being an ES module for want of an import.
    const replacement = accessors(link, load) + (isImport ? ' export {};' : '');
    text.overwrite(link.statement.start, link.statement.end, replacement);
    for (const { name, reads } of link.variables) for (const read of reads) call(text, usage, read, name);
  }
  return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }).toString() };
}

function accessors({ statement, specifier, variables, constant }: Link, load: string): string {
  if (constant) return `const ${constant} = ${load}(${JSON.stringify(specifier)});`;
  const loaded = `__prewire_builtin${statement.start}`;
  const exports = `(${loaded} ??= ${load}(${JSON.stringify(specifier)}))`;
  const functions = variables.map(({ name, member }) => {
    const value = member === undefined ? exports : `${exports}[${JSON.stringify(member)}]`;
    return `/* @__NO_SIDE_EFFECTS__ */ function ${name}() { return ${value}; }`;
  });
  return `var ${loaded}; ${functions.join(' ')}`;
}

function call(text: MagicString, usage: Usage, read: Node, name: string): void {
  const parent = usage.parentOf(read);
  if (parent.type === 'Property' && parent.shorthand) text.appendLeft(read.end, `: ${name}()`);
  else text.update(read.start, read.end, followsNew(usage, read) ? `(${name}())` : `${name}()`);
}

/** There `new` would take the call's parentheses for its own. Anywhere else a leading one could join two lines. */
function followsNew(usage: Usage, node: Node): boolean {
  const parent = usage.parentOf(node);
  if (parent.type === 'NewExpression') return parent.callee === node;
  return parent.type !== 'Program' && parent.start === node.start && followsNew(usage, parent);
}
