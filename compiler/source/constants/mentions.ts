/** The values that a top-level declaration of the project names, in its bodies too. */
import { startOf, type Location } from '../../diagnostics/diagnostic.js';
import { remember } from '../../memo.js';
import { ClassValue, type Constant } from '../constant.js';
import type { Summary } from '../declarations.js';
import type { ClassDeclaration } from '../model.js';
import { outline } from '../outline/index.js';
import type { Outline, Reference } from '../outline/model.js';
import { quietly } from '../quietly.js';
import type { Sources } from '../sources.js';
import type { ExpressionSyntax } from '../syntax.js';
import { isRecord } from './operators.js';

export class Mentions {
  readonly #outlines = new Map<string, Outline>();
  readonly #classes = new Map<ClassDeclaration, readonly ClassDeclaration[]>();

  constructor(private readonly sources: Sources) {}

  /** A name that it uses as a decorator or as a type does not count. */
  namesIn(file: string, name: string): ExpressionSyntax[] {
    return this.#names(file, ({ declarations }) =>
      (declarations.get(name) ?? []).flatMap((statement) => statement.references),
    );
  }

  /** The same for a part of a declaration. */
  namesWithin({ file, start, end }: Location): ExpressionSyntax[] {
    return this.#names(file, ({ statements }) =>
      statements.flatMap(({ references }) =>
        references.filter((own) => own.start >= start && own.start < end),
      ),
    );
  }

  #names(file: string, select: (outline: Outline) => readonly Reference[]): ExpressionSyntax[] {
    const { kind, scope, text } = this.sources.module(file) as Summary;
    // A library's description has no bodies, and its script has.
    const code = kind === 'library' ? this.sources.read(file) : kind === 'source' ? text : undefined;
    if (code === undefined) return [];
    return select(remember(this.#outlines, file, () => outline(file, code)))
      .filter(({ isType, start }) => !isType && code[start - 1] !== '@')
      .map(({ name: first, path }) => ({
        kind: 'name',
        path: [first, ...path],
        scope,
        location: startOf(file),
      }));
  }

  /** Those in the lists and records that it names count too. */
  classesIn(declaration: ClassDeclaration): readonly ClassDeclaration[] {
    return remember(this.#classes, declaration, () => {
      const names = quietly(() => this.namesIn(declaration.location.file, declaration.name)) ?? [];
      const values = new Set<Constant>(names.map((name) => quietly(() => this.sources.evaluate(name))));
      for (const value of values) {
        if (Array.isArray(value) || isRecord(value))
          for (const part of Object.values(value)) values.add(part);
      }
      return [...values].flatMap((value) => (value instanceof ClassValue ? value.declaration : []));
    });
  }
}
