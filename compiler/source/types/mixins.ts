/** The classes that a class may inherit from by way of a function, which no lineage reaches. */
import type { ClassSyntax } from '../declarations.js';
import { principal } from '../names/entity.js';
import type { Names } from '../names/names.js';
import { valueNamed } from '../names/values.js';

export function behindMixins(names: Names, { parent }: ClassSyntax): ClassSyntax[] {
  const found: ClassSyntax[] = [];
  const expressions = new Set(parent && [parent.value]);
  for (const expression of expressions) {
    if (expression.kind === 'call') for (const argument of expression.args) expressions.add(argument);
    else if (expression.kind === 'cast') expressions.add(expression.operand);
    const entity = principal(valueNamed(names, expression), 'value');
    if (entity?.kind === 'variable' && entity.value) expressions.add(entity.value);
    if (entity?.kind !== 'class') continue;
    found.push(entity);
    if (entity.parent) expressions.add(entity.parent.value);
  }
  return found;
}
