/** Connects a server's compiler to its watcher. */
import path from 'node:path';
import type { DevEnvironment, FSWatcher, ViteDevServer } from 'vite';
import { isInPackage, isInside, realPath } from '../../compiler/inputs.js';
import { ownRoot } from '../../compiler/paths.js';
import { Changes } from './changes.js';
import type { DevCompiler } from './compiler.js';
import { Reloads } from './reloads.js';
import { Reruns } from './reruns.js';

export class Watch {
  readonly #listener: Reloads | Reruns;
  readonly #added = new Set<string>();
  #changes: Changes;

  constructor(
    private readonly server: ViteDevServer,
    private readonly compiler: DevCompiler,
  ) {
    this.#listener = compiler.forTests
      ? new Reruns(server, compiler, (file) => this.#changes.announce(file))
      : new Reloads(server, compiler);
    this.#changes = new Changes(server.watcher, this.#listener);
  }

  /** The servers of vitest's projects watch nothing themselves. */
  use(watcher: FSWatcher): void {
    this.#changes.close();
    this.#changes = new Changes(watcher, this.#listener);
  }

  /** Vite watches its root, and what is imported at run time. We also read types and configuration. */
  addInputs(): void {
    const { session } = this.compiler;
    const { files, folders } = session.inputs();
    const covering = [this.server.config.root, path.join(ownRoot, 'runtime')];
    const add = (input: string): void => {
      if (isInPackage(input) || this.#added.has(input)) return;
      if (!covering.some((folder) => isInside(folder, input))) this.#changes.watcher.add(input);
      this.#added.add(input);
    };
    for (const folder of [session.root, ...folders]) {
      add(folder);
      covering.push(folder);
    }
    for (const file of files) add(file);
  }

  /** Whether Vite should leave the change of this file to us. */
  async takesOver(environment: DevEnvironment, file: string): Promise<boolean> {
    const isTaken =
      this.#listener instanceof Reloads && (await this.#listener.takesOver(environment, realPath(file)));
    // A failed analysis is not asked for again, and the cure may be in a file that it was the first to read.
    this.addInputs();
    return isTaken;
  }

  close(): void {
    this.#changes.close();
  }
}
