/** Turns a library's imports of its own files into the exact relative paths that Node needs. */
import path from 'node:path';
import { fail } from '../../diagnostics/diagnostic.js';
import type { Problems } from '../../diagnostics/problems.js';
import type { Editor } from '../../emit/modules/editor.js';
import type { View } from '../../emit/modules/views.js';
import { isInPackage, isInside } from '../../inputs.js';
import { relativePath } from '../../paths.js';
import type { Specifier } from '../../source/outline/surface.js';
import { mirrorOf, scriptOf, type Layout } from './layout.js';

export class Specifiers {
  /** Imported files that are not code, such as JSON. */
  readonly assets = new Set<string>();

  constructor(
    private readonly layout: Layout,
    private readonly problems: Problems,
  ) {}

  /** The editor's text is the view's, or was derived from it. */
  rewrite(view: View, specifiers: readonly Specifier[], editor: Editor): void {
    for (const specifier of specifiers) {
      const target = this.#outputOf(view, specifier.text);
      if (target === undefined) continue;
      const relative = relativePath(path.dirname(scriptOf(this.layout, view.file)), target);
      const text = JSON.stringify(relative.startsWith('../') ? relative : `./${relative}`);
      const needsType = specifier.isPlainLink && target.endsWith('.json');
      editor.replace(specifier.span, needsType ? `${text} with { type: 'json' }` : text);
    }
  }

  /** Reports the imports that would lead nowhere once the library is published. */
  check(view: View, specifiers: readonly Specifier[]): void {
    const { root, sourceDir, outDir } = this.layout;
    for (const { text, span } of specifiers) {
      if (this.#outputOf(view, text) !== undefined) continue;
      const file = this.#fileOf(view, text);
      const location = { file: view.file, ...span };
      this.problems.attempt(() => {
        // A package that is not installed may be an optional one.
        if (file === undefined && text.startsWith('.'))
          fail('unresolved-import', location, `cannot find '${text}'`);
        if (file === undefined || this.#isOwnName(text) || isInside(outDir, file)) return;
        if (
          !text.startsWith('.') &&
          (!isInside(root, file) || isInPackage(path.sep + path.relative(root, file)))
        )
          return;
        fail('invalid-library', location, `'${text}' leads to a file that is not part of the library`, {
          help: `move it into ${relativePath(root, sourceDir)}/, and not among the tests`,
        });
      });
    }
  }

  #outputOf(view: View, specifier: string): string | undefined {
    const { layout } = this;
    const file = this.#fileOf(view, specifier);
    if (file === undefined) return undefined;
    if (layout.modules.has(file) || layout.verbatim.has(file)) return scriptOf(layout, file);
    if (/\.[cm]?[jt]sx?$/.test(file) || !isInside(layout.root, file)) return undefined;
    if (!isInside(layout.sourceDir, file)) return specifier.startsWith('.') ? file : undefined;
    this.assets.add(file);
    return mirrorOf(layout, file);
  }

  #fileOf(view: View, specifier: string): string | undefined {
    const target = view.resolve(specifier);
    if (target.kind !== 'missing') return target.file;
    const base = path.resolve(view.file, '..', specifier).replace(/\.js$/, '');
    return [`${base}.d.ts`, path.join(base, 'index.d.ts')].find(
      (file) => specifier.startsWith('.') && this.layout.verbatim.has(file),
    );
  }

  #isOwnName(specifier: string): boolean {
    return `${specifier}/`.startsWith(`${this.layout.owner.name}/`);
  }
}
