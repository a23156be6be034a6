/** Decorators that look like someone else's, but were meant to be ours and would do nothing. */
import { fail, type Location } from '../../diagnostics/diagnostic.js';
import { AnnotationUse, type Annotation, type Constant, type ValueReference } from '../constant.js';
import { remember } from '../../memo.js';
import type { Binding } from '../declarations.js';
import type { DecoratorSite } from '../model.js';
import { firstName } from '../modules/packages.js';
import type { Sources } from '../sources.js';
import type { ExpressionSyntax, Name } from '../syntax.js';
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
    if (broken?.expected === 'file') {
      fail('unresolved-import', broken.location, `cannot find '${broken.specifier}'`);
    }
    this.#refuseUnimported(expression, location);
    const call = this.sources.evaluate(asCall(expression));
    if (call instanceof UnknownCall) this.#refuseWrapper(call, expression, location);
    this.#refuseBuried(expression, location);
  }

  /** The class would be no bean, so its file would never run, and nothing else would show the mistake. */
  #refuseUnimported(expression: ExpressionSyntax, location: Location): void {
    const first = firstName(expression);
    const name = first?.path[0];
    const binding = name === undefined ? undefined : first!.scope.locals.get(name)?.[0];
    if (!name || (binding && !isRequired(binding))) return;
    if (!this.sources.hasExport('prewire', name, location.file)) return;
    fail('unresolved-import', location, `${name} is not imported`, {
      help: `write import { ${name} } from 'prewire'`,
    });
  }

  /** One of ours that is chosen at run time, or handed to someone else's decorator. */
  #refuseBuried(expression: ExpressionSyntax, location: Location): void {
    const parts = new Set(operandsOf(expression));
    for (const part of parts) {
      const value = part.kind === 'call' ? this.sources.evaluate(part) : undefined;
      if (value instanceof AnnotationUse) {
        const message = `${value.annotation.name}() has no effect inside an expression that is run`;
        fail('misplaced-decorator', location, message, {
          help: `write @${value.annotation.name}() by itself, with a condition such as @Profile if it must vary, or compose with annotation()`,
        });
      }
      if (value instanceof UnknownCall) this.#refuseWrapper(value, part, location);
      for (const operand of operandsOf(part)) parts.add(operand);
    }
  }

  #refuseWrapper(call: UnknownCall, expression: ExpressionSyntax, location: Location): void {
    const { callee } = call;
    if (callee instanceof MissingExport) {
      fail('unresolved-import', location, callee.reason, { help: 'correct the name in the import' });
    }
    const written = firstName(expression);
    const isDeclared = callee.reference?.kind === 'declared';
    const wrapped = isDeclared
      ? this.#wrappedBy(callee.reference)
      : written && this.#wrappedByMember(written);
    if (!wrapped) return;
    const name = isDeclared ? callee.reference.name : written!.path.at(-1)!;
    const message = `@${name} is a plain function, so the @${wrapped.name} that it calls has no effect`;
    fail('misplaced-decorator', location, message, {
      help: `compose it instead: const ${name} = annotation(() => [${wrapped.name}(...)])`,
    });
  }

  /** For `Owner.name`, a static method or a function in an object: an annotation that it calls itself. */
  #wrappedByMember(name: Name): Annotation | undefined {
    const owner = name.path.length > 1 ? this.sources.functionAt(name) : undefined;
    if (!owner || this.sources.module(owner.file).kind !== 'source') return undefined;
    const calls = this.#mentions.namesWithin(owner).map((callee) => this.sources.evaluate(asCall(callee)));
    return calls.find((value) => value instanceof AnnotationUse)?.annotation;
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

/** `const { Service } = require('prewire')`, which the build does not follow. */
function isRequired(binding: Binding): boolean {
  const source =
    binding.kind === 'variable' && binding.value?.kind === 'member' ? binding.value.object : undefined;
  const [specifier] = source?.kind === 'call' ? source.args : [];
  return specifier?.kind === 'literal' && specifier.value === 'prewire';
}

function operandsOf(expression: ExpressionSyntax): readonly ExpressionSyntax[] {
  switch (expression.kind) {
    case 'call':
      return [expression.callee, ...expression.args];
    case 'conditional':
      return [expression.whenTrue, expression.whenFalse];
    case 'binary':
      return [expression.left, expression.right];
    case 'array':
      return expression.elements;
    default:
      return 'operand' in expression ? [expression.operand] : [];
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
