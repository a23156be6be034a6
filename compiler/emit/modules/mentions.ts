import type { Span } from '../../diagnostics/diagnostic.js';
import type { Binding, Statement } from '../../source/outline/model.js';
import type { Sources } from '../../source/sources.js';
import { hasForeignDecorators, ourDecorators } from './decorators.js';
import { Ranges, type Hoist } from './editor.js';
import { exportedLocals } from './links.js';
import type { View } from './views.js';

/** The text that is cut out of statements: our decorators less what they ship, and `others`. */
export function erasedRanges(
  sources: Sources,
  view: View,
  hoists: readonly Hoist[],
  others: readonly Span[],
): Ranges {
  const decorators = view.isLibrary ? [] : ourDecorators(sources, view.module);
  const ranges = new Ranges(view.text, [...decorators.map(({ location }) => location), ...others]);
  for (const { span } of hoists) ranges.delete(span);
  return ranges;
}

/** Classes that keep a decorator. It may do anything, and `emitDecoratorMetadata` makes values of their types. */
export function decoratedStatements(sources: Sources, view: View): Set<Statement> {
  const classes = view.module.classes.filter((declaration) => hasForeignDecorators(sources, declaration));
  return new Set(classes.flatMap(({ name }) => view.outline.declarations.get(name) ?? []));
}

/** The imports that were there for the sake of code that is gone. */
export function orphanedImports(
  sources: Sources,
  view: View,
  isGone: (statement: Statement, position: number) => boolean,
): Set<Binding> {
  const decorated = decoratedStatements(sources, view);
  const needed = exportedLocals(view.outline);
  const [liveTypes, goneTypes, goneValues] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const statement of view.outline.statements) {
    for (const { name, start, isType } of statement.references) {
      if (isGone(statement, start)) (isType ? goneTypes : goneValues).add(name);
      else (isType && !decorated.has(statement) ? liveTypes : needed).add(name);
    }
  }
  const isOrphan = ({ as }: Binding): boolean =>
    !needed.has(as) && (goneValues.has(as) || (goneTypes.has(as) && !liveTypes.has(as)));
  return new Set([...view.outline.imports.values()].filter(isOrphan));
}
