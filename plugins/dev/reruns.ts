/** Has vitest's watch mode rerun the tests whose applications a change reaches, which no import shows. */
import type { ViteDevServer } from 'vite';
import type { ChangeKind, ChangeListener } from './changes.js';
import type { DevCompiler } from './compiler.js';
import { Graphs } from './graphs.js';

export class Reruns implements ChangeListener {
  readonly #graphs: Graphs;
  /** Of the wirings that load a file which has changed. */
  readonly #callers = new Set<string>();

  constructor(
    server: ViteDevServer,
    private readonly compiler: DevCompiler,
    private readonly announce: (file: string) => void,
  ) {
    this.#graphs = new Graphs(server, compiler.wirings);
  }

  changed(file: string, kind: ChangeKind): boolean {
    const loading = this.#graphs.loading(file);
    if (!this.compiler.forget(file, kind) && loading.length === 0) return false;
    for (const { call } of loading) this.#callers.add(call.file);
    this.compiler.retire(file);
    this.#graphs.dropFile(file, kind !== 'change');
    this.#graphs.dropWirings(this.compiler.wirings.all());
    return true;
  }

  settled(): void {
    const files = new Set(this.#callers);
    this.#callers.clear();
    // Those that run again anyway are not worth comparing.
    for (const file of files) this.compiler.retire(file);
    for (const { call } of this.compiler.staleWirings()) files.add(call.file);
    for (const file of this.compiler.staleFiles()) files.add(file);
    for (const file of files) {
      this.compiler.retire(file);
      this.#graphs.dropFile(file);
      this.announce(file);
    }
  }
}
