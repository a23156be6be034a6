/**
 * Node can give V8 a code cache for a script, but not for a module. So the bundle becomes one function,
 * and its loader does the importing and exporting. No token moves, which keeps the source map true.
 */
import type { ESTree } from 'rolldown/utils';
import type { Format } from '../bundle/targets.js';
import { hasTopLevelAwait, namesIn, walk } from '../bundle/syntax.js';

/** With this in front, the function is also a CommonJS module, for hosts that cannot use the cache. */
export const MODULE_PREFIX = 'module.exports=';
export const COMMON_JS_NAMES = ['exports', 'require', 'module', '__filename', '__dirname'];

export interface Script {
  /** An expression: one line more than the bundle at its start, and one at its end. */
  readonly text: string;
  /** The function's parameters for `import()` and `import.meta`. */
  readonly importer: string;
  readonly meta: string;
  /** The bundle's statements that import or re-export, and the names that they bind. */
  readonly links: readonly string[];
  readonly imported: readonly string[];
  /** The function gives their values as an array. */
  readonly exported: readonly string[];
  /** Whether there is a top-level `await`. */
  readonly waits: boolean;
}

interface Edit extends ESTree.Span {
  readonly text: string;
}

export function toScript(code: string, program: ESTree.Program, format: Format): Script {
  const importer = unusedName(code, 'import'.length);
  const meta = `${importer}_meta`;
  const edits: Edit[] = [];
  walk(program, (node) => {
    const { start } = node;
    if (node.type === 'ImportExpression') edits.push({ start, end: start + importer.length, text: importer });
    if (node.type === 'MetaProperty' && node.meta.name === 'import')
      edits.push({ start, end: node.end, text: meta });
  });
  const moved = program.body.filter(({ type }) => /^(?:Import|Export)/.test(type));
  for (const { start, end } of moved) edits.push({ start, end, text: ';' });
  if (program.hashbang) edits.push({ start: 0, end: 2, text: '//' });

  const imported = moved.flatMap((node) =>
    node.type === 'ImportDeclaration' ? node.specifiers.map(({ local }) => local.name) : [],
  );
  const exports = ownExports(program);
  const waits = hasTopLevelAwait(program);
  // In an ES module the CommonJS names are parameters that get no value, which hides the fallback's own.
  const hidden = COMMON_JS_NAMES.filter((name) => !imported.includes(name) && !declares(program, name));
  const parameters = [importer, ...(format === 'cjs' ? COMMON_JS_NAMES : [meta, ...imported, ...hidden])];
  const head = `(${waits ? 'async ' : ''}function(${parameters}){${format === 'esm' ? '"use strict";' : ''}`;
  const tail = format === 'esm' ? `;return[${exports.map(({ local }) => local)}]})` : '})';
  return {
    text: `${head}\n${applyEdits(code, edits)}\n${tail}`,
    importer,
    meta,
    links: moved
      .filter((node) => 'source' in node && node.source)
      .map(({ start, end }) => code.slice(start, end)),
    imported,
    exported: exports.map(({ name }) => name),
    waits,
  };
}

/** Rolldown gathers these in one `export { … }`. A name is given as it is written there. */
export function ownExports({ body }: ESTree.Program): { local: string; name: string }[] {
  const written = (name: ESTree.ModuleExportName): string =>
    name.type === 'Identifier' ? name.name : JSON.stringify(name.value);
  return body
    .flatMap((node) => (node.type === 'ExportNamedDeclaration' && !node.source ? node.specifiers : []))
    .map(({ local, exported }) => ({ local: written(local), name: written(exported) }));
}

function declares({ body }: ESTree.Program, name: string): boolean {
  return body.some((node) =>
    node.type === 'VariableDeclaration'
      ? node.declarations.some(({ id }) => namesIn(id).includes(name))
      : node.type === 'ClassDeclaration' && node.id?.name === name,
  );
}

function unusedName(code: string, length: number): string {
  for (let count = 0; ; count++) {
    const name = `$${count.toString(36).padStart(length - 1, '_')}`;
    if (!code.includes(name)) return name;
  }
}

/** Each edit is padded to the length and the lines of what it replaces. */
function applyEdits(code: string, edits: readonly Edit[]): string {
  let result = '';
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    result +=
      code.slice(result.length, start) + text + code.slice(start + text.length, end).replace(/./g, ' ');
  }
  return result + code.slice(result.length);
}
