/** Questions about packages that are answered without following their declarations. */
import path from 'node:path';
import { relativePath } from '../../paths.js';
import type { ClassSyntax, Import } from '../declarations.js';
import type { Entity } from '../names/entity.js';
import { quietly } from '../quietly.js';
import { isDeclarationFile } from '../parse.js';
import { summarise } from '../summarise.js';
import type { ExpressionSyntax, Name } from '../syntax.js';
import type { Modules } from './modules.js';

export function qualifiedName(
  { scope: { file, moduleKind }, name }: ClassSyntax,
  root: string,
  modules: Modules,
): string {
  if (moduleKind === 'builtin') return `prewire#${name}`;
  if (moduleKind === 'library') return `${modules.libraryName(file)}#${name}`;
  const owner = modules.folders.packageOf(path.dirname(file));
  if (owner && owner.root !== root && owner !== modules.folders.packageOf(root)) {
    return `${owner.name.replace(/^@types\/(.+)__/, '@$1/').replace(/^@types\//, '')}#${name}`;
  }
  return `${relativePath(root, file).replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '')}#${name}`;
}

/** The name that an expression starts with: `a` in `a.b().c`. */
export function firstName(expression: ExpressionSyntax): Name | undefined {
  for (let part = expression; ;) {
    if (part.kind === 'name') return part;
    if (part.kind === 'call' || part.kind === 'new') part = part.callee;
    else if (part.kind === 'member') part = part.object;
    else if ('operand' in part) part = part.operand;
    else return undefined;
  }
}

/** False when the first name is imported from the host, or from a package that knows nothing of prewire. */
export function mayBeOurs(expression: ExpressionSyntax, modules: Modules): boolean {
  const name = firstName(expression);
  const binding = name?.scope.locals.get(name.path[0]!)?.[0];
  return binding?.kind !== 'import' || mayLeadToPrewire(binding, modules);
}

function mayLeadToPrewire({ specifier, location }: Import, modules: Modules): boolean {
  const meaning = modules.meaning(specifier, location.file);
  if (meaning.kind === 'missing') return true;
  if (meaning.kind === 'untyped') {
    const owner = path.isAbsolute(meaning.id)
      ? modules.folders.packageOf(path.dirname(meaning.id))
      : undefined;
    return owner?.manifest.includes('prewire') ?? false;
  }
  if (!isDeclarationFile(meaning.file)) return true;
  const manifest = modules.folders.packageOf(path.dirname(meaning.file))?.manifest ?? '';
  return manifest.includes('prewire') || modules.peek(meaning.file).includes('prewire');
}

/** For what a package declares or exports: the JavaScript beside the declarations, or that has none. */
export function scriptOf(entity: Entity | undefined): string | undefined {
  if (entity?.kind === 'external') return /^(.+\.[cm]?js)#/.exec(entity.id)?.[1];
  const file = entity && 'scope' in entity ? entity.scope.file : undefined;
  return file && isDeclarationFile(file) ? file.replace(/\.d\.([cm]?)ts$/, '.$1js') : undefined;
}

/** Whether a module without declarations exports a name, as far as its entry file shows. */
export function javaScriptExports(id: string, name: string, modules: Modules): boolean {
  if (id.startsWith('node:')) return name in (process.getBuiltinModule(id) ?? {});
  const text = quietly(() => modules.peek(id));
  if (text === undefined || !/^[\w$]+$/.test(name)) return false;
  const summary = quietly(() => summarise(id, text, 'source'));
  if (summary?.isModule) return summary.scope.exports.has(name);
  const word = name.replaceAll('$', '\\$');
  const assigned = `exports(?:\\.${word}\\s*=|\\[["']${word}["']\\]\\s*=|,\\s*["']${word}["'])`;
  const listed = `module\\.exports\\s*=\\s*\\{(?:[^]*?,)?\\s*${word}\\s*[,:(}]`;
  return name === 'default' || new RegExp(`${assigned}|${listed}`).test(text);
}
