/** Decorators that look like someone else's, but were meant to be ours and would do nothing. */
import { fail } from '../../diagnostics/diagnostic.js';
import { AnnotationUse, type Annotation, type Constant, type ValueReference } from '../constant.js';
import { remember } from '../../memo.js';
import type { DecoratorSite } from '../model.js';
import type { Sources } from '../sources.js';
import type { ExpressionSyntax } from '../syntax.js';
import { Mentions } from './mentions.js';
import { MissingExport, UnknownCall } from './operators.js';

type Declared = ValueReference & { kind: 'declared' };

export class Impostors {
  readonly #mentions: Mentions;
  readonly #wrapped = new Map<string, Annotation | undefined>();

  constructor(private readonly sources: Sources) {
    this.#mentions = new Mentions(sources);
  }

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

  /** An annotation that the declaration calls, itself or through other functions of the project. */
  #wrappedBy(start: Declared): Annotation | undefined {
    return remember(this.#wrapped, keyOf(start), () => {
      const reached = new Map([[keyOf(start), start]]);
      for (const declared of reached.values()) {
        for (const value of this.#callsIn(declared)) {
          if (value instanceof AnnotationUse) return value.annotation;
          const next = value instanceof UnknownCall ? value.callee.reference : undefined;
          if (next?.kind === 'declared') reached.set(keyOf(next), next);
        }
      }
      return undefined;
    });
  }

  /** What calling each name in the declaration would give. */
  #callsIn({ file, name }: Declared): Constant[] {
    if (this.sources.module(file).kind !== 'source') return [];
    return this.#mentions.namesIn(file, name).map((callee) => this.sources.evaluate(asCall(callee)));
  }
}

function keyOf({ file, name }: Declared): string {
  return `${file}#${name}`;
}

/** Evaluating a call loads no package that cannot be ours, which evaluating a name would. */
function asCall(expression: ExpressionSyntax): ExpressionSyntax {
  if (expression.kind === 'call') return expression;
  return { kind: 'call', callee: expression, typeArguments: [], args: [], location: expression.location };
}
