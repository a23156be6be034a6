/** A class that is off before it is parsed never has its imports followed. They are off with it. */
import { append } from '../../memo.js';
import { ClassValue } from '../../source/constant.js';
import type { ClassDeclaration } from '../../source/model.js';
import type { Build } from '../build.js';
import type { Layers } from '../layers.js';
import { orUndefined } from '../results.js';
import type { Target } from '../target.js';
import type { Configuration } from './configuration.js';

/** Notes them in the journal, so that diagnostics can name them and the bundle can do without them. */
export function rejectUnreadImports(
  { journal, registry, toolkit: { layers } }: Build,
  parsed: ReadonlyMap<ClassDeclaration, Configuration>,
): void {
  const isUnread = ({ method, declaration }: Target): boolean =>
    !method && !declaration.abstract && !parsed.has(declaration) && !registry.ofClass(declaration);
  const unread = new Set([...journal.rejections.keys(), ...journal.brokenTargets].filter(isUnread));
  const importers = new Map<Target, Target[]>();
  for (const importer of unread) {
    for (const declaration of importsOf(layers, importer.declaration)) {
      const target = layers.targetOf(declaration);
      if (layers.rolesOf(declaration).length > 0) journal.extensions.add(declaration);
      else if (isUnread(target)) {
        append(importers, target, importer);
        unread.add(target);
      }
    }
  }
  for (const [target, own] of importers) journal.rejectImport(target, own);
}

/** Arguments that are no classes are passed over, as they may name a package that is not installed. */
function importsOf(layers: Layers, declaration: ClassDeclaration): Set<ClassDeclaration> {
  const imports = (orUndefined(() => layers.of(declaration)) ?? []).flatMap((layer) => layer.imports);
  const values = imports.flatMap(({ args }) => args.flat());
  return new Set(values.flatMap((value) => (value instanceof ClassValue ? value.declaration : [])));
}
