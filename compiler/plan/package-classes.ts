import { ClassValue, type ValueReference } from '../source/constant.js';
import type { ClassDeclaration } from '../source/model.js';
import { quietly } from '../source/quietly.js';
import type { Sources } from '../source/sources.js';

/** How to import a class that only a `.d.ts` declares: from a module that `importer` imports too. */
export function importedClass(
  sources: Sources,
  declaration: ClassDeclaration,
  importer: string,
): ValueReference | undefined {
  const paths = [[declaration.name], ['default'], ['default', declaration.name]];
  for (const { specifier, kind } of sources.module(importer).imports) {
    for (const path of kind === 'value' || kind === 'type' ? paths : []) {
      const value = quietly(() => sources.evaluateReference({ kind: 'package', specifier, importer, path }));
      if (value instanceof ClassValue && value.declaration.id === declaration.id) return value.reference;
    }
  }
  return undefined;
}
