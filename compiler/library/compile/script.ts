/** Compiles one file of a library to JavaScript that Node loads as it is. */
import path from 'node:path';
import { transformSync, type JscConfig } from '@swc/core';
import { fail, startOf } from '../../diagnostics/diagnostic.js';
import { hasForeignDecorators } from '../../emit/modules/decorators.js';
import type { Editor, Hoist } from '../../emit/modules/editor.js';
import { eraseDecorators } from '../../emit/modules/erase.js';
import { expose } from '../../emit/modules/index.js';
import { decoratorImports, dropImports } from '../../emit/modules/open.js';
import type { View } from '../../emit/modules/views.js';
import type { TransformedModule } from '../../model.js';
import { relativePath } from '../../paths.js';
import type { Binding } from '../../source/outline/model.js';
import { isTypeScriptFile } from '../../source/parse.js';
import type { Sources } from '../../source/sources.js';

export function editScript(sources: Sources, view: View, hoists: readonly Hoist[], editor: Editor): void {
  eraseDecorators(sources, view.module, editor);
  for (const hoist of hoists) editor.hoist(hoist);
  if (hoists.length > 0) editor.append(`export { ${hoists.map(({ name }) => name).join(', ')} };`);
  dropImports(view, editor, new Set([...decoratorImports(sources, view, hoists), ...passedOnTypes(view)]));

  const decorated = view.module.classes.filter((declaration) => hasForeignDecorators(sources, declaration));
  // Lowering hides such a class behind another name, which an application's build could not find.
  const hidden = decorated.filter(({ exportName }) => exportName === undefined);
  expose(
    view,
    editor,
    hidden.map(({ name }) => name),
  );
  for (const { name, span, exportName } of decorated.filter((declaration) => declaration.abstract)) {
    // swc rejects `export @Dec abstract class`.
    const [keywords] =
      /^export\s+(?:default\s+)?(?=@)/.exec(view.text.slice(span.start, span.start + 40)) ?? [];
    if (keywords === undefined) continue;
    editor.replace({ start: span.start, end: span.start + keywords.length }, '');
    editor.append(`export { ${name} as ${exportName} };`);
  }
}

/** Types that are imported or re-exported without `type`. Node would look for values of those names. */
function passedOnTypes(view: View): Binding[] {
  const bindings = view.outline.links.flatMap((link) => link.bindings);
  return bindings.filter((binding) => !binding.isType && !isValue(view, binding, new Set()));
}

function isValue(view: View, binding: Binding, seen: Set<object>): boolean {
  if (binding.from === '*' || seen.has(binding)) return true;
  seen.add(binding);
  if (binding.link.source)
    return exportsValue(view.target(binding.link.source.specifier), binding.from, seen);
  const imported = view.outline.imports.get(binding.from);
  return imported
    ? !imported.isType && isValue(view, imported, seen)
    : view.outline.declarations.has(binding.from);
}

/** What a package exports is unknown here, and counts as a value. */
function exportsValue(view: View | undefined, name: string, seen: Set<object>): boolean {
  if (!view?.outline.isModule) return true;
  const entry = view.outline.exports.get(name);
  if (entry !== undefined) return typeof entry === 'string' || isValue(view, entry, seen);
  return view.outline.links.some(
    (link) =>
      link.kind === 'star' &&
      !seen.has(link) &&
      exportsValue(view.target(link.source!.specifier), name, seen.add(link)),
  );
}

/** Strips types and lowers other people's decorators. `script` is where the result goes. */
export function compileScript(
  sources: Sources,
  view: View,
  edited: TransformedModule | undefined,
  script: string,
): TransformedModule {
  let output;
  try {
    output = transformSync(edited?.code ?? view.text, {
      filename: view.file,
      swcrc: false,
      sourceMaps: true,
      inputSourceMap: edited?.map ?? false,
      jsc: swcOptions(view, needsLowering(sources, view)),
    });
  } catch (thrown) {
    const text = thrown instanceof Error ? thrown.message : String(thrown);
    const cause = /[x×] (.+)/.exec(text)?.[1] ?? text.trim().split('\n')[0];
    return fail('invalid-library', startOf(view.file), `cannot compile this file to an ES module: ${cause}`);
  }
  const name = path.basename(script);
  const { names, mappings } = JSON.parse(output.map!) as { names: string[]; mappings: string };
  const origin = { sources: [relativePath(path.dirname(script), view.file)], sourcesContent: [view.text] };
  return {
    code: `${output.code}//# sourceMappingURL=${encodeURIComponent(name)}.map\n`,
    map: JSON.stringify({ version: 3, file: name, ...origin, names, mappings }),
  };
}

/** Even without a decorator, swc's pass would turn quoted method names into statements that cannot be pruned. */
function needsLowering(sources: Sources, { module, text }: View): boolean {
  return (
    module.nestedDecorators.length > 0 ||
    module.classes.some((declaration) => hasForeignDecorators(sources, declaration)) ||
    /\baccessor\s+[#\w$[]/.test(text)
  );
}

function swcOptions({ file, dialect }: View, lowers: boolean): JscConfig {
  const jsx = file.endsWith('x');
  return {
    target: 'es2022',
    parser: isTypeScriptFile(file)
      ? { syntax: 'typescript', decorators: true, tsx: jsx }
      : { syntax: 'ecmascript', decorators: true, decoratorsBeforeExport: true, autoAccessors: true, jsx },
    experimental: { keepImportAttributes: true },
    transform: {
      ...(dialect.experimentalDecorators || !lowers
        ? { legacyDecorator: true, decoratorMetadata: dialect.emitDecoratorMetadata === true }
        : { decoratorVersion: '2023-11' }),
      // TypeScript's default: fields are assigned, not defined, when the target is older than ES2022.
      useDefineForClassFields:
        dialect.useDefineForClassFields ?? !/^es(?:[356]|201\d|202[01])$/i.test(dialect.target ?? ''),
      verbatimModuleSyntax: dialect.verbatimModuleSyntax === true,
      react:
        dialect.jsx === 'react'
          ? { runtime: 'classic', pragma: dialect.jsxFactory, pragmaFrag: dialect.jsxFragmentFactory }
          : { runtime: 'automatic', importSource: dialect.jsxImportSource },
    },
  };
}
