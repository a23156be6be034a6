/** What one file holds that may be idle. It follows from the file and its imports alone, so it is kept. */
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { BrokenImport } from '../../source/constant.js';
import type { ClassDeclaration, Module } from '../../source/model.js';
import type { Toolkit } from '../toolkit.js';
import { acting, lostInMixins } from './decorators.js';
import { uncompiled } from './packages.js';
import { isScanned, lineageOf } from './standing.js';

export interface Survey {
  /** Classes that are no components, and have decorators that act on beans. */
  readonly suspects: ClassDeclaration[];
  /** What its components extend. */
  readonly parents: ClassDeclaration[];
  /** The imports of class decorators that lead nowhere, on classes that are no components. */
  readonly broken: BrokenImport[];
  readonly warnings: Diagnostic[];
}

/** Undefined when there is nothing to tell, as for most files. */
export function survey(toolkit: Toolkit, { classes, file }: Module): Survey | undefined {
  const { annotations, sources } = toolkit;
  const others = classes.filter((own) => own.abstract || own.parent || !isScanned(annotations.on(own)));
  if (others.length === 0) return undefined;
  const found: Survey = { suspects: [], parents: [], broken: [], warnings: [] };
  for (const declaration of others) {
    if (!declaration.abstract && isScanned(annotations.ofClass(declaration))) {
      const lineage = lineageOf(toolkit, declaration);
      const last = lineage.at(-1)!;
      found.parents.push(...lineage.slice(1));
      found.warnings.push(
        ...lostInMixins(toolkit, declaration, last),
        ...uncompiled(sources, last, declaration),
      );
      continue;
    }
    const broken = declaration.decorators.flatMap(({ expression }) => sources.brokenImport(expression) ?? []);
    found.broken.push(...broken);
    // A decorator that cannot be followed may be a stereotype, and another package of the workspace is a library.
    const isJudged =
      sources.isOwn(file) || (!declaration.abstract && annotations.on(declaration).has('AutoConfiguration'));
    if (broken.length === 0 && isJudged && acting(annotations, declaration).length > 0)
      found.suspects.push(declaration);
  }
  return found;
}
