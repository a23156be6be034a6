/** Warns of beans from packages that are set up so that the build and the bundle see different code. */
import path from 'node:path';
import { IMPORTS_PREWIRE } from '../../annotations/strangers.js';
import { warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { BrokenImport } from '../../source/constant.js';
import type { ClassDeclaration, Module } from '../../source/model.js';
import { quietly } from '../../source/quietly.js';
import type { Sources } from '../../source/sources.js';
import type { Collected } from '../collect.js';

/** What tsc, swc and esbuild make of decorators, in either dialect. */
const LOWERED = /__decorate|__esDecorate|_ts_decorate|_apply_decs/;

export function findMisbuiltPackages(
  sources: Sources,
  modules: readonly Module[],
  outcomes: readonly Collected[],
): Diagnostic[] {
  // Asking for the package of every bean would be slow, and an application's own are nearly all here.
  const ownFolder = path.join(sources.root, 'src') + path.sep;
  const workspace = new Set<string>();
  /** Each class from a package, with the class that brings it in. */
  const packaged = new Map<ClassDeclaration, ClassDeclaration>();
  for (const { entries } of outcomes) {
    for (const { definition, via } of entries) {
      const { origin, location } = definition;
      if (origin.kind !== 'class') continue;
      if (definition.packaged) packaged.set(origin.type.declaration, via.by);
      else if (!location.file.startsWith(ownFolder) && !sources.isOwn(location.file))
        workspace.add(packageIn(sources.portablePath(location.file)));
    }
  }
  return [
    ...[...packaged].flatMap(([declaration, user]) => uncompiled(sources, declaration, user)),
    ...(workspace.size > 0 ? modules.flatMap((module) => split(sources, module, workspace)) : []),
  ];
}

/** For a class that `user` imports or extends, if something other than prewire compiled its decorators. */
export function uncompiled(
  sources: Sources,
  { name, location }: ClassDeclaration,
  user: ClassDeclaration,
): Diagnostic[] {
  const script = location.file.replace(/\.d\.([cm]?)ts$/, '.$1js');
  const code = script === location.file ? undefined : sources.textOf(script);
  if (!code || !IMPORTS_PREWIRE.test(code) || !LOWERED.test(code)) return [];
  const message = `prewire's decorators in ${name} have no effect, since its package was built without a manifest`;
  const notes = [{ text: `${name} is declared at {at}`, location }];
  const help = 'build the package with aot-build --lib, or point its exports at its TypeScript source';
  return [warning('misbuilt-package', user.location, message, { notes, help })];
}

/** The wiring imports a class from the source that declares it, and other code would get the package's build of it. */
function split(sources: Sources, { imports, file }: Module, packages: ReadonlySet<string>): Diagnostic[] {
  return imports.flatMap(({ specifier, kind, location }) => {
    if (kind === 'type' || !packages.has(packageIn(specifier)) || !sources.isTypedBySource(specifier, file))
      return [];
    const message = `'${specifier}' runs its built JavaScript, and its beans are made from its source, so each class exists twice`;
    return warning('misbuilt-package', location, message, {
      help: 'point both main and types of the package at its TypeScript source, or build it with aot-build --lib',
    });
  });
}

/**
 * A decorator from a package that is not installed may be a stereotype. Where nothing imports the file, no
 * bundler will say so either. Where something does, the class may be a helper of beans that are off.
 */
export function findUninstalledDecorators(
  sources: Sources,
  modules: readonly Module[],
  found: readonly BrokenImport[],
): Diagnostic[] {
  if (found.length === 0) return [];
  const imported = new Set(
    modules.flatMap(({ file, imports }) =>
      imports.flatMap(({ specifier }) => {
        const target = quietly(() => sources.resolveImport(specifier, file));
        return target?.kind === 'module' ? target.file : [];
      }),
    ),
  );
  return found
    .filter(({ expected, location }) => expected === 'package' && !imported.has(location.file))
    .map(({ specifier, location }) => {
      const message = `cannot find '${specifier}', so its decorators make no bean here`;
      return warning('unresolved-import', location, message, {
        help: 'install the package, or correct the import',
      });
    });
}

function packageIn(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}
