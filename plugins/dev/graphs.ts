/** Questions to, and changes of, the module graphs of a server's environments. */
import type { DevEnvironment, EnvironmentModuleNode, ViteDevServer } from 'vite';
import { reach } from '../../compiler/memo.js';
import { toPosix } from '../../compiler/paths.js';
import type { Wiring, Wirings } from './wirings.js';

export class Graphs {
  constructor(
    private readonly server: ViteDevServer,
    private readonly wirings: Wirings,
  ) {}

  /** Has these wirings generated again when they are next imported. Gives the environments that had one. */
  dropWirings(stale: readonly Wiring[]): DevEnvironment[] {
    const isStale = new Set<Wiring | undefined>(stale);
    return this.#drop(({ moduleGraph }) =>
      [...moduleGraph.idToModuleMap.values()].filter(({ id }) => isStale.has(this.wirings.of(id))),
    );
  }

  /** `withImporters` is for a file that came or went, which changes what imports resolve to. */
  dropFile(file: string, withImporters = false): DevEnvironment[] {
    return this.#drop((environment) =>
      modulesOf(environment, file).flatMap((module) => [module, ...(withImporters ? module.importers : [])]),
    );
  }

  /** The environments where a wiring, or a module that calls one, loads this file. */
  running(file: string): DevEnvironment[] {
    const callers = new Set<string | null>(this.wirings.all().map(({ call }) => toPosix(call.file)));
    return Object.values(this.server.environments).filter((environment) =>
      [...reach(modulesOf(environment, file), ({ importers }) => importers)].some(
        (module) => callers.has(module.file) || this.wirings.of(module.id),
      ),
    );
  }

  /** The wirings that load this file. */
  loading(file: string): Wiring[] {
    const modules = Object.values(this.server.environments).flatMap((each) => modulesOf(each, file));
    return [...reach(modules, ({ importers }) => importers)].flatMap(({ id }) => this.wirings.of(id) ?? []);
  }

  having({ id }: Wiring): DevEnvironment[] {
    return Object.values(this.server.environments).filter(({ moduleGraph }) => moduleGraph.getModuleById(id));
  }

  isEntry(environment: DevEnvironment, file: string): boolean {
    return modulesOf(environment, file).every(({ importers }) => importers.size === 0);
  }

  #drop(select: (environment: DevEnvironment) => EnvironmentModuleNode[]): DevEnvironment[] {
    return Object.values(this.server.environments).filter((environment) => {
      const modules = select(environment);
      const seen = new Set<EnvironmentModuleNode>();
      for (const module of modules) environment.moduleGraph.invalidateModule(module, seen);
      return modules.length > 0;
    });
  }
}

function modulesOf({ moduleGraph }: DevEnvironment, file: string): EnvironmentModuleNode[] {
  return [...(moduleGraph.getModulesByFile(toPosix(file)) ?? [])];
}
