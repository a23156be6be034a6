/**
 * Classes that parsing never met: those behind a configuration that was off before it was read, and those that a
 * selector passed over. The journal gets them, so that diagnostics can name them and the bundle can do without them.
 */
import { append, remember } from '../../memo.js';
import { ClassValue } from '../../source/constant.js';
import type { ClassDeclaration } from '../../source/model.js';
import { quietly } from '../../source/quietly.js';
import type { Build } from '../build.js';
import type { Target } from '../target.js';
import type { Toolkit } from '../toolkit.js';
import type { Configuration } from './configuration.js';

type How = 'imported' | 'scanned';

/** Call it once everything is registered. */
export function rejectUnread(
  { journal, registry, toolkit }: Build,
  parsed: ReadonlyMap<ClassDeclaration, Configuration>,
): void {
  const { layers, mentions, sources } = toolkit;
  const isUnread = ({ method, declaration }: Target): boolean =>
    !method && !declaration.abstract && !parsed.has(declaration) && !registry.ofClass(declaration);
  const isExtension = (declaration: ClassDeclaration): boolean => layers.rolesOf(declaration).length > 0;

  for (const extension of journal.extensions) {
    for (const declaration of isExtension(extension) ? mentions.classesIn(extension) : []) {
      const target = layers.targetOf(declaration);
      const isCompiled = sources.module(declaration.location.file).kind !== 'declaration';
      if (isExtension(declaration)) journal.extensions.add(declaration);
      else if (isCompiled && isUnread(target))
        journal.reject(target, { reason: `${extension.name} names it, and does not choose it` });
    }
  }

  const unread = new Set([...journal.rejections.keys(), ...journal.brokenTargets].filter(isUnread));
  const importers: Record<How, Map<Target, Target[]>> = { imported: new Map(), scanned: new Map() };
  const ways = new Map<Target, How>();
  for (const importer of unread) {
    for (const [declaration, how] of broughtInBy(toolkit, importer.declaration)) {
      const target = layers.targetOf(declaration);
      if (isExtension(declaration)) journal.extensions.add(declaration);
      else if (target !== importer && isUnread(target)) {
        append(importers[how], target, importer);
        remember(ways, target, () => how);
        unread.add(target);
      }
    }
  }
  for (const [target, how] of ways) journal.rejectImport(target, importers[how].get(target)!, how);
}

/** Arguments that are no classes are passed over, as they may name a package that is not installed. */
function broughtInBy(toolkit: Toolkit, declaration: ClassDeclaration): Map<ClassDeclaration, How> {
  const found = new Map<ClassDeclaration, How>();
  for (const { scans, imports } of quietly(() => toolkit.layers.of(declaration)) ?? []) {
    for (const hit of scans.flatMap((scan) => toolkit.scanner.componentsUnder(scan)))
      found.set(hit, 'scanned');
    for (const value of imports.flatMap(({ args }) => args.flat())) {
      if (!(value instanceof ClassValue)) continue;
      found.set(value.declaration, 'imported');
      // What a selector would have chosen is not known, so it stands for all that it names.
      if (toolkit.layers.rolesOf(value.declaration).length === 0) continue;
      for (const named of toolkit.mentions.classesIn(value.declaration)) found.set(named, 'imported');
    }
  }
  return found;
}
