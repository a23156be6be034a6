/** Decorator arguments that are needed at run time: a `schema` that is more than a name. */
import { fail, type Span } from '../../diagnostics/diagnostic.js';
import { RuntimeValue, type Constant } from '../../source/constant.js';
import type { Module } from '../../source/model.js';
import { decoratorsIn, type Sources } from '../../source/sources.js';
import { shippedName } from '../edits.js';
import { annotationsAt } from './decorators.js';
import type { Hoist } from './editor.js';
import type { View } from './views.js';

export function isShippedName(name: string): boolean {
  return name.startsWith('__prewire_value_');
}

/** What a module's decorators ship. Through an annotation or a constant, it may be written elsewhere. */
export function shippedBy(sources: Sources, module: Module): RuntimeValue[] {
  return annotationsAt(sources, module.classes.flatMap(decoratorsIn))
    .filter((use) => use.annotation.id === 'prewire#ConfigurationProperties')
    .map(({ args: [options] }) => (options as { schema?: Constant } | undefined)?.schema)
    .filter((schema): schema is RuntimeValue => schema instanceof RuntimeValue && !schema.reference);
}

/** All that any application could ask of one module: those `shipped`, and what other modules could use. */
export function shippableIn(view: View, shipped: readonly RuntimeValue[]): Hoist[] {
  const own = shipped.filter(({ location }) => location.file === view.file);
  const mayConfigure = /\bprefix\b/.test(view.text);
  const offered = view.outline.statements
    .flatMap(({ kind, schemas }) => (kind === 'annotation' || mayConfigure ? schemas : []))
    .filter(({ span, parameter }) => !parameter && !own.some(({ location }) => overlap(span, location)))
    .map(
      ({ span }) => new RuntimeValue({ file: view.file, ...span }, 'it is a schema', undefined, undefined),
    );
  return hoistsOf(view, [...own, ...offered]);
}

/** The values are written in the view's file. Throws `not-constant` for one that cannot be moved. */
export function hoistsOf(view: View, values: readonly RuntimeValue[]): Hoist[] {
  const hoists = new Map<string, Hoist>();
  for (const value of values) {
    const holds = ({ span }: { span: Span }): boolean => overlap(span, value.location);
    const statement = view.module.classes.find(holds) ?? view.outline.statements.find(holds);
    if (!statement) continue;
    const parameter = 'schemas' in statement ? statement.schemas.find(holds)?.parameter : undefined;
    if (parameter !== undefined) {
      fail(
        'not-constant',
        value.location,
        `this schema is made from the annotation's parameter ${parameter}`,
        {
          help: 'pass the whole schema to the annotation as an argument',
        },
      );
    }
    const name = shippedName(value);
    hoists.set(name, { name, span: value.location, before: statement.span.start });
  }
  return [...hoists.values()].sort((a, b) => a.span.start - b.span.start);
}

function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}
