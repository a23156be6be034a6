import type { Location } from '../../diagnostics/diagnostic.js';
import type { Declaration, VariableSyntax } from '../declarations.js';
import type { ExpressionSyntax, Pattern } from '../syntax.js';
import { readClass } from './classes.js';
import { declared, locate, locateName, type Context, type Node } from './context.js';
import { readExpression, readPattern } from './expressions.js';
import { readAnnotation } from './types.js';

export function readVariables(statement: Node, outer: Context): Declaration[] {
  const isConst = statement.kind === 'const';
  const context = { ...outer, keepsFunctions: true };
  return statement.declarations.flatMap(({ id, init }: Node): Declaration[] => {
    const isName = id.type === 'Identifier';
    if (isConst && isName && init?.type === 'ClassExpression') return [readClass(init, id, init, outer)];
    const isKept = isConst && init;
    const value = isKept ? readExpression(init, init.params ? outer : context) : undefined;
    if (isName) {
      const type = readAnnotation(id.typeAnnotation, context);
      return [
        { kind: 'variable', ...declared(id.value, locateName(id, context), context), isConst, type, value },
      ];
    }
    const location = locate(id, context);
    return destructure(readPattern(id, context), value, location).map(([name, part]): VariableSyntax => ({
      kind: 'variable',
      ...declared(name, location, context),
      isConst,
      type: undefined,
      value: part,
    }));
  });
}

/** `const { a } = b` becomes `const a = b.a`. */
function destructure(
  pattern: Pattern | undefined,
  value: ExpressionSyntax | undefined,
  location: Location,
): [string, ExpressionSyntax | undefined][] {
  const member = (key: ExpressionSyntax | undefined): ExpressionSyntax | undefined => {
    if (!value || !key) return undefined;
    const isDotted = value.kind === 'name' && key.kind === 'literal' && typeof key.value === 'string';
    if (isDotted) return { ...value, location, path: [...value.path, key.value] };
    return { kind: 'member', location, object: value, key, optional: false };
  };
  switch (pattern?.kind) {
    case undefined:
      return [];
    case 'name':
      return [[pattern.name, value]];
    case 'default':
    case 'rest':
      return destructure(pattern.pattern, undefined, location);
    case 'array':
      return pattern.elements.flatMap((element, index) =>
        destructure(element, member({ kind: 'literal', location, value: index }), location),
      );
    case 'object':
      return pattern.entries.flatMap((entry) => destructure(entry.pattern, member(entry.key), location));
  }
}
