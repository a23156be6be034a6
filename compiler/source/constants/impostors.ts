/** Decorators that look like someone else's, but were meant to be ours and would do nothing. */
import { fail, startOf } from '../../diagnostics/diagnostic.js';
import { AnnotationUse, type Annotation, type ValueReference } from '../constant.js';
import type { Summary } from '../declarations.js';
import { remember } from '../../memo.js';
import type { DecoratorSite } from '../model.js';
import { outline } from '../outline/index.js';
import type { Outline } from '../outline/model.js';
import type { Sources } from '../sources.js';
import type { ExpressionSyntax } from '../syntax.js';
import { MissingExport, UnknownCall } from './operators.js';

export class Impostors {
  readonly #outlines = new Map<string, Outline>();
  readonly #wrapped = new Map<string, Annotation | undefined>();

  constructor(private readonly sources: Sources) {}

  /** For a decorator that is not ours. Throws if it could not work as the user meant it. */
  refuse({ expression, location }: DecoratorSite): void {
    if (this.sources.module(location.file).kind !== 'source') return;
    const broken = this.sources.brokenImport(expression);
    if (broken && /^[.#]/.test(broken.specifier)) {
      fail('unresolved-import', broken.location, `cannot find '${broken.specifier}'`);
    }
    const call = this.sources.evaluate(asCall(expression));
    if (!(call instanceof UnknownCall)) return;
    const { callee } = call;
    if (callee instanceof MissingExport) {
      fail('unresolved-import', location, callee.reason, { help: 'correct the name in the import' });
    }
    if (callee.reference?.kind !== 'declared') return;
    const wrapped = this.#wrappedBy(callee.reference);
    if (!wrapped) return;
    const { name } = callee.reference;
    const message = `@${name} is a plain function, so the @${wrapped.name} that it calls has no effect`;
    fail('misplaced-decorator', location, message, {
      help: `compose it instead: const ${name} = annotation(() => [${wrapped.name}(...)])`,
    });
  }

  /** An annotation that the declaration calls. One that it uses as a decorator does not count. */
  #wrappedBy({ file, name }: ValueReference & { kind: 'declared' }): Annotation | undefined {
    return remember(this.#wrapped, `${file}#${name}`, () => {
      const { kind, text } = this.sources.module(file);
      if (kind !== 'source') return undefined;
      const { declarations } = remember(this.#outlines, file, () => outline(file, text));
      for (const reference of declarations.get(name)?.flatMap((statement) => statement.references) ?? []) {
        if (reference.isType || text[reference.start - 1] === '@') continue;
        const value = this.#valueOf(file, [reference.name, ...reference.path]);
        if (value) return value;
      }
      return undefined;
    });
  }

  #valueOf(file: string, path: readonly string[]): Annotation | undefined {
    const { scope } = this.sources.module(file) as Summary;
    const location = startOf(file);
    const value = this.sources.evaluate(asCall({ kind: 'name', path, scope, location }));
    return value instanceof AnnotationUse ? value.annotation : undefined;
  }
}

/** Evaluating a call loads no package that cannot be ours, which evaluating a name would. */
function asCall(expression: ExpressionSyntax): ExpressionSyntax {
  if (expression.kind === 'call') return expression;
  return { kind: 'call', callee: expression, typeArguments: [], args: [], location: expression.location };
}
