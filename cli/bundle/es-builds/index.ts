/**
 * Leads imports of the listed packages to the builds that their `module` fields name. Whether that is safe shows
 * only in the whole graph, so a package for which it is not is given up, and the bundle is tried again.
 *
 * A `module` condition in `exports` needs none of this: Rolldown follows it for `import` and `require` alike.
 */
import path from 'node:path';
import { ResolverFactory } from 'oxc-resolver';
import type { Plugin, PluginContext, ResolveIdResult, RolldownLog } from 'rolldown';
import { realPath } from '../../../compiler/inputs.js';
import { remember } from '../../../compiler/memo.js';
import { findConflicts, owns, type Conflict, type EsBuild } from './conflicts.js';
import type { EsBuildList } from './list.js';

export class EsBuilds {
  readonly #list: EsBuildList;
  readonly #resolver = new ResolverFactory({
    conditionNames: ['module', 'import', 'node'],
    mainFields: ['module', 'main'],
    extensions: ['.mjs', '.js'],
    nodePath: false,
  });
  /** Both by the package's folder. The first holds those of the latest try. */
  readonly #used = new Map<string, EsBuild>();
  readonly #givenUp = new Map<string, Conflict>();
  /** By folder, the names of all listed packages, whichever build they have. */
  readonly #listed = new Map<string, string>();
  #conflicts: readonly Conflict[] = [];

  constructor(list: EsBuildList) {
    this.#list = list;
  }

  /** The names of the listed packages that are imported. */
  get imported(): string[] {
    return [...this.#listed.values()];
  }

  get givenUp(): Conflict[] {
    return [...this.#givenUp.values()].sort((a, b) => (a.build.folder < b.build.folder ? -1 : 1));
  }

  /** Whether a module is part of a listed package, and so stands in for CommonJS. */
  has(id: string): boolean {
    return [...this.#listed.keys()].some((folder) => owns({ folder }, id));
  }

  /** Gives up the packages that the latest try showed to be unsafe. Whether there were any. */
  learn(): boolean {
    for (const conflict of this.#conflicts) this.#givenUp.set(conflict.build.folder, conflict);
    return this.#conflicts.length > 0;
  }

  /** The same for a try that failed, where the two builds of a package may differ in what they export or import. */
  learnFrom(errors: readonly RolldownLog[]): boolean {
    this.#conflicts = [...this.#used.values()].flatMap((build) => {
      const error = errors.find(({ id = '', exporter = '' }) => owns(build, id) || owns(build, exporter));
      return error?.id
        ? [{ build, file: error.id, clause: 'cannot be bundled with its ES module build' }]
        : [];
    });
    return this.learn();
  }

  plugin(): Plugin {
    this.#used.clear();
    this.#conflicts = [];
    // The hooks need their own `this`, which is the bundler's context.
    const resolve = this.#resolve.bind(this);
    const check = (graph: PluginContext): void => {
      this.#conflicts = findConflicts(graph, [...this.#used.values()], (id) => this.has(id));
    };
    return {
      name: 'prewire:es-builds',
      resolveId: {
        filter: { id: { include: [...this.#list.include], exclude: [...this.#list.exclude] } },
        handler(specifier, importer, { kind }) {
          const isImport = kind === 'import-statement' || kind === 'dynamic-import';
          return isImport && importer ? resolve(this, specifier, importer) : undefined;
        },
      },
      buildEnd(failure) {
        if (!failure) check(this);
      },
    };
  }

  async #resolve(context: PluginContext, specifier: string, importer: string): Promise<ResolveIdResult> {
    const { path: id, packageJsonPath } = this.#resolver.sync(path.dirname(importer), specifier);
    if (id === undefined || packageJsonPath === undefined) return undefined;
    // The resolver follows links, such as pnpm's, for the file alone.
    const folder = realPath(path.dirname(packageJsonPath));
    const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)![0];
    this.#listed.set(folder, name);
    if (this.#givenUp.has(folder)) return undefined;
    // The project may have an alias for the package, and the package may have one build only.
    const usual = await context.resolve(specifier, importer);
    if (!usual || usual.external || usual.id === id || !usual.id.startsWith(folder + path.sep))
      return undefined;

    const build = remember(this.#used, folder, () => ({
      name,
      folder,
      imports: new Map(),
      entries: new Set(),
    }));
    remember(build.imports, importer, () => new Set()).add(specifier);
    build.entries.add(id);
    // The bundler reads `sideEffects` there.
    return { id, packageJsonPath };
  }
}
