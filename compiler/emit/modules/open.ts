/** Edits for a module whose applications are not known: in a dev server, a test runner or a library. */
import type { Span } from '../../diagnostics/diagnostic.js';
import type { Binding, Statement } from '../../source/outline/model.js';
import { decoratorsIn, type Sources } from '../../source/sources.js';
import { annotationsAt } from './decorators.js';
import { Ranges, type Editor, type Hoist } from './editor.js';
import { dropBindings, exportedLocals } from './links.js';
import { erasedRanges, orphanedImports } from './mentions.js';
import type { View } from './views.js';

const CONDITION = /^prewire#(Conditional\w*|Profile|AnyOf|AllOf|NoneOf)$/;
/** Not a namespace, which may hold only types. */
const VALUE_KEYWORD = /^(?:export\s+(?:default\s+)?)?(?:async|function|let|var)\b/;

/** The imports that only our decorators use. */
export function decoratorImports(sources: Sources, view: View, hoists: readonly Hoist[]): Set<Binding> {
  const erased = erasedRanges(sources, view, hoists, []);
  return orphanedImports(sources, view, (_, position) => erased.has(position));
}

export function dropImports(view: View, editor: Editor, dropped: ReadonlySet<Binding>): void {
  for (const link of view.outline.links) dropBindings(editor, link, dropped);
}

/**
 * Every name that some application's wiring might import. A constant or a function gets there only by way of
 * a decorator, a type or an extension. Other modules keep theirs, since hot reloading of UI components goes
 * by what a module exports.
 */
export function exposableNames(view: View): string[] {
  const { outline } = view;
  if (!outline.isModule) return [];
  const namesOf = (isWanted: (statement: Statement) => boolean): string[] =>
    outline.statements.filter(isWanted).flatMap(({ names }) => names);
  const isValue = ({ kind, span }: Statement): boolean =>
    kind === 'const' || (kind === 'other' && VALUE_KEYWORD.test(view.text.slice(span.start, span.end)));
  const exported = exportedLocals(outline);
  const classes = namesOf(({ kind }) => kind === 'class' || kind === 'enum').filter(
    (name) => !exported.has(name),
  );
  // An extension knows a function by its own name, and not by the one that it is exported under.
  const values = mayShipValues(view) ? namesOf(isValue) : [];
  return [...new Set([...classes, ...values])].filter((name) => name !== 'default');
}

function mayShipValues({ isLibrary, module, file }: View): boolean {
  return (
    isLibrary ||
    module.classes.some((declaration) => decoratorsIn(declaration).length > 0) ||
    /\b(?:annotation|schema|prewire)\b/.test(module.text) ||
    (!file.endsWith('x') && /[<,=]\s*typeof\s/.test(module.text))
  );
}

/**
 * Lets a module load without a package that only its conditional beans use. Each name becomes a function
 * that throws, which a class can extend, and which says what is wrong should anything call it.
 */
export function standInForMissing(sources: Sources, view: View, editor: Editor, dropped: Set<Binding>): void {
  const missing = view.outline.links.filter(
    ({ kind, source }) => kind === 'import' && view.resolve(source!.specifier).kind === 'missing',
  );
  if (missing.length === 0) return;
  // A library's modules are all loaded by its index, whichever of its optional packages are installed.
  const needed = view.isLibrary ? new Set<string>() : unconditionalNames(sources, view);
  for (const { bindings, source } of missing) {
    if (bindings.some(({ as }) => needed.has(as))) continue;
    const message = JSON.stringify(`${source!.specifier} is not installed`);
    for (const binding of bindings.filter((each) => !each.isType && !dropped.has(each))) {
      editor.append(`function ${binding.as}() { throw new Error(${message}); }`);
    }
    for (const binding of bindings) dropped.add(binding);
  }
}

/** The top-level names that are used other than by conditional beans and the helpers of those. */
function unconditionalNames(sources: Sources, view: View): Set<string> {
  const { statements, declarations } = view.outline;
  const conditional: Span[] = view.module.classes
    .flatMap((declaration) => [declaration, ...declaration.members])
    .filter(({ decorators }) =>
      annotationsAt(sources, decorators).some((use) => CONDITION.test(use.annotation.id)),
    )
    .map(({ span }) => span);
  const isConditional = new Ranges(view.text, conditional);
  const erased = erasedRanges(sources, view, [], []);

  const names = exportedLocals(view.outline);
  const add = ({ references }: Statement): void => {
    for (const { name, start, isType } of references) {
      if (!isType && !isConditional.has(start) && !erased.has(start)) names.add(name);
    }
  };
  for (const statement of statements) if (!statement.pure || statement.kind === 'class') add(statement);
  for (const name of names) for (const statement of declarations.get(name) ?? []) add(statement);
  return names;
}
