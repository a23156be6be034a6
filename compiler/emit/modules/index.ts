/** Edits the user's modules, and those of libraries, so that the wiring can use them. */
import type { TransformedModule } from '../../model.js';
import { quietly } from '../../source/quietly.js';
import type { Sources } from '../../source/sources.js';
import { exposedName, type Demands, type Rewrite } from '../edits.js';
import { Bundle } from './bundle.js';
import { namesUserCode, ourDecorators } from './decorators.js';
import { derivedFrom } from './derived.js';
import { Editor, Ranges } from './editor.js';
import { eraseDecorators } from './erase.js';
import { editLateImport } from './late-imports.js';
import { decoratorImports, dropImports, exposableNames, standInForMissing } from './open.js';
import { Pruning } from './pruning.js';
import { shippableIn, shippedBy } from './shipped.js';
import { Views, type View } from './views.js';

export { Views };

export type TransformRequest =
  /** For one bundle. Entries are absolute paths, and all that they export stays. */
  | { readonly demands: Demands; readonly entries: readonly string[] }
  /** For a dev server or a test runner, where one module serves several applications. */
  | { readonly open: true; readonly rewrites: readonly Rewrite[] };

export interface Transformer {
  /** Undefined when the file needs no change. Throws a `DiagnosticError` when it cannot be read. */
  transform(file: string): TransformedModule | undefined;
  /** The files that `transform` is known to change. */
  modules(): string[];
}

interface Mode {
  edit(view: View, editor: Editor): void;
  modules(): Iterable<string>;
}

/** Pass the same `views` for all the bundles of one analysis, so that they share what is parsed. */
export function createTransformer(
  sources: Sources,
  request: TransformRequest,
  views: Views = new Views(sources),
): Transformer {
  const rewrites = 'open' in request ? request.rewrites : request.demands.rewrites;
  const mode = 'open' in request ? openMode(sources) : bundleMode(views, request.demands, request.entries);
  const fileOf = (rewrite: Rewrite): string[] =>
    rewrite.replacements.slice(0, 1).map((each) => each.location.file);
  return {
    transform(file) {
      const view = views.get(file);
      if (view.module.kind !== 'source' && !view.isLibrary) return undefined;
      const editor = new Editor(view.file, view.text);
      mode.edit(view, editor);
      for (const rewrite of rewrites.filter((each) => fileOf(each).includes(view.file))) {
        for (const { location, text } of rewrite.replacements) editor.replace(location, text);
        for (const statement of rewrite.statements) editor.append(statement);
      }
      return finish(view, editor);
    },
    modules: () => [...new Set([...rewrites.flatMap(fileOf), ...mode.modules()])].sort(),
  };
}

function finish({ module, text }: View, editor: Editor): TransformedModule | undefined {
  const derived = derivedFrom(module, text);
  const signature = editor.signature();
  if (derived.edited?.signature !== signature) derived.edited = { signature, result: editor.finish() };
  return derived.edited.result;
}

function bundleMode(views: Views, demands: Demands, entries: readonly string[]): Mode {
  const { sources } = views;
  let plan: { bundle: Bundle; pruning: Pruning } | undefined;
  const planned = (): NonNullable<typeof plan> => {
    const bundle = plan?.bundle ?? new Bundle(views, demands, entries);
    return (plan ??= { bundle, pruning: new Pruning(bundle) });
  };
  return {
    edit(view, editor) {
      const { bundle, pruning } = planned();
      const { module } = view;
      const hoists = bundle.hoistsIn(view);
      const members = bundle.removedMembers.get(view) ?? [];
      // Before pruning, so that these replace a whole statement that it would only trim.
      for (const late of demands.lateImports?.get(view.file) ?? []) editLateImport(editor, late);
      for (const hoist of hoists) editor.hoist(hoist);
      for (const span of members) editor.removeStatement(span);
      if (!view.isLibrary) eraseDecorators(sources, module, editor, new Ranges(view.text, members));
      if (pruning.covers(view)) pruning.apply(view, editor);
      // The bundler came here by a way that we cannot see, so every export stays.
      else if (
        !view.isLibrary &&
        ourDecorators(sources, module).some((site) => namesUserCode(sources, module, site))
      )
        dropImports(view, editor, decoratorImports(sources, view, hoists));
      expose(view, editor, demands.exposed.get(view.file) ?? []);
    },
    modules() {
      const { pruning } = planned();
      const isEdited = (view: View): boolean =>
        pruning.covers(view) ||
        (!view.isLibrary && quietly(() => ourDecorators(sources, view.module).length > 0) === true);
      return [...demands.exposed.keys(), ...[...pruning.reached].filter(isEdited).map(({ file }) => file)];
    },
  };
}

function openMode(sources: Sources): Mode {
  return {
    edit(view, editor) {
      const hoists = view.isLibrary ? [] : shippableIn(view, shippedBy(sources, view.module));
      for (const hoist of hoists) editor.hoist(hoist);
      if (!view.isLibrary) eraseDecorators(sources, view.module, editor);
      const dropped = decoratorImports(sources, view, hoists);
      standInForMissing(sources, view, editor, dropped);
      dropImports(view, editor, dropped);
      expose(view, editor, [...exposableNames(view), ...hoists.map(({ name }) => name)]);
    },
    modules: () => [],
  };
}

export function expose(view: View, editor: Editor, names: Iterable<string>): void {
  // A library exposes the classes that other people's decorators may replace when it is built.
  const wanted = [...names].filter(
    (name) => !(view.isLibrary && view.outline.exports.has(exposedName(name))),
  );
  const specifiers = wanted.map((name) => `${name} as ${exposedName(name)}`);
  if (specifiers.length > 0) editor.append(`export { ${specifiers.join(', ')} };`);
}
