import { compareText } from '../paths.js';
import { InstalledPackages } from './installed.js';
import { manifestFileOf, readLibrary } from './manifest.js';
import type { Libraries, Library } from './model.js';
import type { Package } from './package.js';

/** `root` is the project's folder, with symlinks resolved. Nothing is read until it is asked for. */
export function openLibraries(root: string): Libraries {
  const installed = new InstalledPackages();
  const libraries = new Map<Package, Library>();
  // Packages that are no libraries are left out: watching all of node_modules would cost too much.
  const filesRead = new Set<string>();
  let reachable: readonly Package[] | undefined;

  function open(owner: Package): Library {
    let library = libraries.get(owner);
    if (!library) {
      filesRead.add(owner.file).add(manifestFileOf(owner));
      library = readLibrary(owner);
      libraries.set(owner, library);
    }
    return library;
  }

  function findReachable(): Package[] {
    const project = installed.at(root);
    if (!project) return [];
    filesRead.add(project.file);
    const nearest = new Map<string, Package>();
    for (const found of installed.reachableFrom(project)) {
      if (!nearest.has(found.name)) nearest.set(found.name, found);
    }
    // prewire's own starters apply only where they are imported.
    nearest.delete('prewire');
    return [...nearest.values()]
      .filter((found) => found.manifest !== undefined)
      .sort((a, b) => compareText(a.name, b.name));
  }

  return {
    describing(file) {
      const script = file.replace(/\.d\.(m?)ts$/, '.$1js');
      if (!/\.m?js$/.test(script)) return undefined;
      const owner = installed.holding(script);
      if (owner?.manifest === undefined || owner.root === root) return undefined;
      const library = open(owner);
      return library.modules.has(script) ? { library, file: script } : undefined;
    },

    discover(onError) {
      reachable ??= findReachable();
      return reachable.flatMap((owner) => {
        try {
          return [open(owner)];
        } catch (thrown) {
          onError(thrown);
          return [];
        }
      });
    },

    filesRead: () => [...filesRead],
  };
}
