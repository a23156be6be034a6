/** What a test's replacements add to its wiring. */
import type { ReplacementOrigin } from '../../definitions/definition.js';
import type { Node } from '../../plan/merge.js';
import type { ClassDeclaration } from '../../source/model.js';
import { isClassType } from '../../source/type.js';
import { access, quote } from '../literal.js';
import { guarded } from './layout.js';
import type { ModuleCode } from './module-code.js';

export function replacementValue({ index }: ReplacementOrigin): string {
  return `options.replace[${index}].value`;
}

/** Makes a configuration's replaced methods give their replacements, as its others give their beans. */
export function replacedMethods(code: ModuleCode, { definition }: Node, target: string): string[] {
  if (!code.plan.application.test || definition.origin.kind !== 'class') return [];
  const { declaration } = definition.origin.type;
  return code.plan.nodes.flatMap(({ definition: { origin }, branches }) => {
    if (origin.kind !== 'replacement') return [];
    return origin.methods
      .filter(({ configuration }) => configuration === declaration)
      .flatMap(({ member }) =>
        guarded(code.when(branches), `${access(target, member.name)} = () => ${replacementValue(origin)};`),
      );
  });
}

/** A replaced class must not be imported, so `context.get` knows it by its name wherever that is enough. */
export function replacedClassKeys(code: ModuleCode, node: Node): string[] {
  const classesOf = ({ definition }: Node): ClassDeclaration[] =>
    definition.types.filter(isClassType).map(({ declaration }) => declaration);
  const all = code.plan.nodes.flatMap(classesOf);
  return classesOf(node).map((declaration) => {
    const { name } = declaration;
    const isUnclear = name === 'default' || all.some((other) => other.name === name && other !== declaration);
    const reference = isUnclear ? code.sources.referenceTo(declaration) : undefined;
    return reference ? code.value(reference) : `{ name: ${quote(name)} }`;
  });
}
