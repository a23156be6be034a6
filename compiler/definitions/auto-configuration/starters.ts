import { fail, startOf } from '../../diagnostics/diagnostic.js';
import type { Problems } from '../../diagnostics/problems.js';
import type { Kept } from '../../kept.js';
import type { Libraries, Library, LibraryClass } from '../../library/model.js';
import type { ClassDeclaration } from '../../source/model.js';
import type { Sources } from '../../source/sources.js';
import type { Journal } from '../journal.js';
import { BuiltIns } from './built-in.js';

export interface Installed {
  readonly autoConfigurations: ClassDeclaration[];
  readonly hooks: ClassDeclaration[];
  /** Whether a package could not be read, which is reported. */
  isIncomplete: boolean;
}

/** What the installed starters offer. They are searched once, and only if something enables them. */
export class Starters {
  readonly #builtIns: BuiltIns;
  #installed: Installed | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly libraries: Libraries,
    private readonly problems: Problems,
    kept: Kept,
  ) {
    this.#builtIns = new BuiltIns(sources, libraries, kept);
  }

  /** Those of every installed package, and those of prewire's own starters that they or these files import. */
  availableTo(files: readonly string[]): Installed {
    const { autoConfigurations, hooks, isIncomplete } = this.#fromPackages();
    const others = [...autoConfigurations, ...hooks].map(({ location }) => location.file);
    const builtIns = this.#builtIns.importedBy([...files, ...others]);
    const own = (kind: 'autoConfigurations' | 'hooks'): ClassDeclaration[] =>
      builtIns.flatMap(({ library, folder }) =>
        library[kind]
          .filter(({ file }) => file.startsWith(folder))
          .map((item) => this.#classOf(library, item)),
      );
    return {
      autoConfigurations: [...autoConfigurations, ...own('autoConfigurations')],
      hooks: [...hooks, ...own('hooks')],
      isIncomplete,
    };
  }

  /** The name of the starter that this file belongs to, if the selection met none of its auto-configurations. */
  unmetOwnerOf(file: string, { autoConfigurations, rejections }: Journal): string | undefined {
    const library = this.libraries.describing(file)?.library;
    if (!library || library.autoConfigurations.length === 0) return undefined;
    const met = [...autoConfigurations.keys(), ...rejections.keys()];
    return met.some(({ location }) => library.modules.has(location.file)) ? undefined : library.name;
  }

  #fromPackages(): Installed {
    if (this.#installed) return this.#installed;
    const installed: Installed = { autoConfigurations: [], hooks: [], isIncomplete: false };
    const attempt = (work: () => unknown): void => {
      if (this.problems.attempt(work) === undefined) installed.isIncomplete = true;
    };
    const rethrow = (thrown: unknown): void =>
      attempt(() => {
        throw thrown;
      });
    for (const library of this.libraries.discover(rethrow)) {
      const collect = (listed: readonly LibraryClass[], into: ClassDeclaration[]): void => {
        for (const item of listed) attempt(() => into.push(this.#classOf(library, item)));
      };
      collect(library.autoConfigurations, installed.autoConfigurations);
      collect(library.hooks, installed.hooks);
    }
    return (this.#installed = installed);
  }

  #classOf(library: Library, { file, name }: LibraryClass): ClassDeclaration {
    return (
      this.sources.module(file).classes.find((declaration) => declaration.name === name) ??
      fail(
        'invalid-manifest',
        startOf(library.manifestFile),
        `${library.name}'s manifest lists ${name} but lacks it`,
        {
          help: 'reinstall or rebuild the package',
        },
      )
    );
  }
}
