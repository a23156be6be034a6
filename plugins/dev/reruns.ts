/** Has vitest's watch mode rerun the tests whose applications a change may reach, which no import shows. */
import type { ViteDevServer } from 'vite';
import type { ChangeKind, ChangeListener } from './changes.js';
import type { DevCompiler } from './compiler.js';
import { Graphs } from './graphs.js';

const TEST_FILE = /\.(?:test|spec)\.[^\\/]+$/;

export class Reruns implements ChangeListener {
  readonly #graphs: Graphs;
  #reachesApplications = false;

  constructor(
    server: ViteDevServer,
    private readonly compiler: DevCompiler,
    private readonly announce: (file: string) => void,
  ) {
    this.#graphs = new Graphs(server, compiler.wirings);
  }

  changed(file: string, kind: ChangeKind): boolean {
    if (!this.compiler.forget(file, kind)) return false;
    this.#graphs.dropFile(file, kind !== 'change');
    this.#graphs.dropWirings(this.compiler.wirings.all());
    this.#reachesApplications ||= !TEST_FILE.test(file);
    return true;
  }

  settled(): void {
    const callers = this.#reachesApplications ? this.compiler.wirings.all().map(({ call }) => call.file) : [];
    this.#reachesApplications = false;
    for (const file of new Set([...this.compiler.staleFiles(), ...callers])) {
      this.#graphs.dropFile(file);
      this.announce(file);
    }
  }
}
