/**
 * A bundler may be given the path of a package's file. A dev server must see the package's name, or it would
 * load a second copy, and take CommonJS for an ES module.
 */
import type { Sources } from '../../source/sources.js';

export const PACKAGE_QUERY = /\?prewire-package=([\da-f]+)$/;

/** The sources with which to print the wiring of a call in `callFile`. */
export function keepingPackageNames(sources: Sources, callFile: string): Sources {
  const fileOf = (specifier: string, importer: string): string | undefined => {
    const target = sources.resolveImport(specifier, importer);
    return target.kind === 'external' ? target.file : undefined;
  };
  return {
    ...sources,
    resolveImport(specifier, importer) {
      const file = /^[./]/.test(specifier) ? undefined : fileOf(specifier, importer);
      if (file === undefined) return sources.resolveImport(specifier, importer);
      if (file === fileOf(specifier, callFile)) return { kind: 'external', file: undefined };
      return {
        kind: 'external',
        file: `${importer}?prewire-package=${Buffer.from(specifier).toString('hex')}`,
      };
    },
  };
}

/** Reads the name that a wiring has for a package that only another package can import. */
export function packageImportIn(id: string): { importer: string; specifier: string } | undefined {
  const match = PACKAGE_QUERY.exec(id);
  if (!match) return undefined;
  return { importer: id.slice(0, match.index), specifier: Buffer.from(match[1]!, 'hex').toString() };
}
