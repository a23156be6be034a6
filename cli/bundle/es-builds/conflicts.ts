/** Finds the packages whose ES module builds would change what a program does, or make a second copy. */
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { ModuleInfo, PluginContext } from 'rolldown';
import { isInPackage } from '../../../compiler/inputs.js';
import { importedName, Usage } from '../usage.js';

/** One installed copy of a package, and the imports that were led to its ES module build. */
export interface EsBuild {
  readonly name: string;
  readonly folder: string;
  /** By importer, its specifiers. */
  readonly imports: Map<string, Set<string>>;
  /** The files that those lead to. */
  readonly entries: Set<string>;
}

export interface Conflict {
  readonly build: EsBuild;
  /** The module that is the cause, and a clause that follows its name. */
  readonly file: string;
  readonly clause: string;
}

type Graph = Pick<PluginContext, 'getModuleIds' | 'getModuleInfo'>;

type IsListed = (id: string) => boolean;

export function findConflicts(graph: Graph, builds: readonly EsBuild[], isListed: IsListed): Conflict[] {
  const modules = [...graph.getModuleIds()].sort().flatMap((id) => graph.getModuleInfo(id) ?? []);
  return builds.flatMap((build) => {
    const own = modules.filter(({ id }) => owns(build, id));
    const cause = otherWayIn(build, own) ?? externalImport(graph, own) ?? wholeImport(graph, build, isListed);
    return cause ? [{ build, ...cause }] : [];
  });
}

export function owns({ folder }: Pick<EsBuild, 'folder'>, id: string): boolean {
  return id.startsWith(folder + path.sep) && !isInPackage(id.slice(folder.length));
}

type Cause = Omit<Conflict, 'build'> | undefined;

/** A `require`, or a path into the package, leads to the CommonJS build. */
function otherWayIn(build: EsBuild, own: readonly ModuleInfo[]): Cause {
  const file = own
    .filter(({ id }) => !build.entries.has(id) && !id.endsWith('.json'))
    .flatMap(({ importers, dynamicImporters }) => [...importers, ...dynamicImporters])
    .find((importer) => !owns(build, importer));
  return file === undefined ? undefined : { file, clause: 'requires it, or imports one of its files' };
}

/** Node cannot find every export of a CommonJS package by name, which `import` needs and `require` does not. */
function externalImport(graph: Graph, own: readonly ModuleInfo[]): Cause {
  const isExternal = (id: string): boolean => !isBuiltin(id) && graph.getModuleInfo(id)?.code == null;
  const importer = own.find(({ importedIds }) => importedIds.some(isExternal));
  return importer && { file: importer.id, clause: 'imports an external package' };
}

/** The default export of a CommonJS package is the object of all its exports, which an ES module build lacks. */
function wholeImport(graph: Graph, build: EsBuild, isListed: IsListed): Cause {
  for (const [file, specifiers] of [...build.imports].sort(([a], [b]) => (a < b ? -1 : 1))) {
    // Such builds are written for each other.
    if (isListed(file)) continue;
    const usage = Usage.of(graph.getModuleInfo(file)?.code ?? '', file);
    const isSafe = usage?.takersOf(specifiers).every((taker) => {
      if (taker.type === 'CallExpression') return true;
      const takesDefault =
        taker.type === 'ImportDeclaration' &&
        taker.specifiers.some((own) => own.type !== 'ImportNamespaceSpecifier' && !importedName(own));
      return !takesDefault && usage.takesByName(taker);
    });
    if (!isSafe) return { file, clause: 'takes more than named exports from it' };
  }
  return undefined;
}
