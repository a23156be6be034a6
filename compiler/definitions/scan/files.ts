/** The files that a scan's path stands for, in scan order. */
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type { Applied } from '../../annotations/annotations.js';
import { declaringFile, type Argument } from '../../annotations/argument.js';
import { fail, type Location } from '../../diagnostics/diagnostic.js';
import { CODE_FILE, isFolder } from '../../inputs.js';
import type { Libraries, Library } from '../../library/model.js';
import { compareText, relativePath } from '../../paths.js';
import type { Sources } from '../../source/sources.js';

export interface ScanPath {
  readonly pattern: string;
  /** The file in which it is written. */
  readonly from: string;
}

/** Resolves the placeholders in a path. */
export type Fill = (template: string) => string;

export function pathsOf(applied: Applied, paths: Argument, fill?: Fill): ScanPath[] {
  return paths.strings().map((written) => ({
    pattern: fill && written.includes('${') ? fill(written) : written,
    from: declaringFile(applied, written),
  }));
}

export class FileFinder {
  readonly #folders = new Set<string>();

  constructor(
    private readonly sources: Sources,
    private readonly libraries: Libraries,
    private readonly outDir: string | undefined,
  ) {}

  folders(): string[] {
    return [...this.#folders];
  }

  /** `pattern` is a folder or a glob relative to `from`, or a package's name. */
  find(pattern: string, from: string, at: Location): string[] {
    const { prefix, base, glob, negated } = picomatch.scan(pattern);
    if (negated) {
      fail('invalid-argument', at, `a path to scan cannot be negated, as '${pattern}' is`, {
        help: `use @ComponentScan({ exclude: [{ glob: '${pattern.replace(/^!(\.\/)?/, '')}' }] })`,
      });
    }
    const whole = path.resolve(path.dirname(from), pattern);
    // A folder's name may hold characters that globs use, as `(admin)` does.
    if (isFolder(whole)) return this.under(whole, from);
    const folder = path.resolve(path.dirname(from), base);
    if (glob && isFolder(folder)) return this.under(folder, from, picomatch([glob, `${glob}/**`]));
    if (!glob && !/^[./]/.test(pattern)) return this.#inPackage(pattern, from, at);
    if (fs.existsSync(whole) && CODE_FILE.test(whole)) return [fs.realpathSync(whole)];
    return fail('invalid-argument', at, `there is no folder '${prefix}${base}' to scan`, {
      help: 'paths start at the folder of the file that declares the scan',
    });
  }

  /** `neighbour` is a file of the same package as the folder. */
  under(folder: string, neighbour: string, accepts: (relative: string) => boolean = () => true): string[] {
    const library = this.libraries.describing(neighbour)?.library;
    if (!library) this.#folders.add(folder);
    const listing = library ? listLibrary(library, folder) : this.sources.codeUnder(folder, this.outDir);
    return listing.filter(([relative]) => accepts(relative)).map(([, file]) => file);
  }

  #inPackage(name: string, from: string, at: Location): string[] {
    const target = this.sources.resolveImport(name, from);
    if (target.kind === 'missing') {
      fail('invalid-argument', at, `'${name}' is neither a folder nor an installed package`, {
        help: "a folder's path starts at the file that declares the scan, and tsconfig's paths do not apply",
      });
    }
    if (target.kind === 'external') {
      fail('invalid-argument', at, `the package '${name}' has no prewire manifest, so it cannot be scanned`, {
        help: 'build it with aot-build --lib, or declare its classes with @Bean methods',
      });
    }
    return this.under(path.dirname(target.file), target.file);
  }
}

function listLibrary(library: Library, folder: string): [string, string][] {
  return [...library.modules.keys()]
    .map((file): [string, string] => [relativePath(folder, file), file])
    .filter(([relative]) => !relative.startsWith('../'))
    .sort(([a], [b]) => compareText(a, b));
}
