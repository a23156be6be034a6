/** Keeps a dev server's applications in step with the files: reloads them, or shows why it cannot. */
import fs from 'node:fs';
import path from 'node:path';
import type { DevEnvironment, ViteDevServer } from 'vite';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { identify } from '../../compiler/diagnostics/problems.js';
import type { ChangeKind, ChangeListener } from './changes.js';
import type { DevCompiler } from './compiler.js';
import { closeContexts } from './contexts.js';
import { Echoes } from './echoes.js';
import { Graphs } from './graphs.js';
import { packagesToCompile } from './packages.js';
import type { Wiring } from './wirings.js';

interface Burst {
  /** The environments that we reload, or hold back because of an error, in place of Vite's own update. */
  readonly taken: Set<DevEnvironment>;
  readonly files: Set<string>;
  isInstall: boolean;
  readonly ended: Promise<void>;
  end(): void;
}

export class Reloads implements ChangeListener {
  readonly #graphs: Graphs;
  /** Those with changes that an error has kept from them. */
  readonly #waiting = new Set<DevEnvironment>();
  /** By file. Vite asks about one environment after another, so a burst has ended before most are asked about. */
  readonly #burstOf = new Map<string, Burst>();
  readonly #echoes = new Echoes();
  #burst: Burst | undefined;

  constructor(
    private readonly server: ViteDevServer,
    private readonly compiler: DevCompiler,
  ) {
    this.#graphs = new Graphs(server, compiler.wirings);
    // A page may have failed to load its wiring before it could hear why.
    server.environments.client.hot.on('vite:client:connect', (_, page) => {
      const errors = this.#errorsOfPages();
      if (errors.length > 0) page.send({ type: 'error', err: compiler.failureOf(errors) });
    });
  }

  changed(file: string, kind: ChangeKind, isFirst: boolean): boolean {
    this.#burstOf.delete(file);
    if (!this.compiler.forget(file, kind)) return false;
    const { taken, files } = (this.#burst ??= startBurst());
    files.add(file);
    this.#burstOf.set(file, this.#burst);
    this.#burst.isInstall ||= path.basename(file) === 'package.json';
    // In a browser, a change that leaves the wiring alone may be for a UI framework's hot update.
    for (const environment of this.#graphs.running(file)) if (isServer(environment)) taken.add(environment);
    this.#graphs.dropFile(file, kind !== 'change');
    // A request that comes before the burst ends must not get old wiring, but each file is not worth an analysis.
    if (isFirst) this.#dropStale(taken);
    else this.#graphs.dropWirings(this.compiler.wirings.all());
    return true;
  }

  settled(): void {
    const burst = this.#burst!;
    this.#burst = undefined;
    try {
      if (burst.isInstall && this.#hasNewStarters()) return this.#restartServer();
      this.#dropStale(burst.taken);
      for (const file of this.compiler.staleFiles())
        for (const environment of this.#graphs.dropFile(file)) burst.taken.add(environment);
      this.#reload(burst);
    } finally {
      burst.end();
    }
  }

  /** Whether the last change of this file is ours to apply to this environment. */
  async takesOver(environment: DevEnvironment, file: string): Promise<boolean> {
    const burst = this.#burstOf.get(file);
    await burst?.ended;
    return burst?.taken.has(environment) ?? false;
  }

  /** Which packages pass through the plugin is a part of Vite's configuration. */
  #hasNewStarters(): boolean {
    return packagesToCompile(this.compiler.session.root).some(
      (name) => !this.compiler.packages.includes(name),
    );
  }

  #restartServer(): void {
    const { logger } = this.server.config;
    logger.info('a starter was installed, restarting server...', { timestamp: true });
    this.server.restart().catch((error: Error) => logger.error(error.message, { timestamp: true }));
  }

  #dropStale(taken: Set<DevEnvironment>): void {
    for (const environment of this.#graphs.dropWirings(this.compiler.staleWirings())) taken.add(environment);
  }

  #reload({ taken, files }: Burst): void {
    const { client } = this.server.environments;
    const errors = new Map<string, Diagnostic>();
    const held = new Set<DevEnvironment>();
    for (const wiring of this.compiler.wirings.all()) {
      const own = this.#review(wiring);
      for (const error of own) errors.set(identify(error), error);
      // A module runner forgets an entry that it fails to load, and would miss its return.
      const isEntryGone = (environment: DevEnvironment): boolean =>
        !fs.existsSync(wiring.call.file) && this.#graphs.isEntry(environment, wiring.call.file);
      for (const environment of this.#graphs.having(wiring))
        if (own.length > 0 || isEntryGone(environment)) held.add(environment);
    }
    for (const environment of taken) this.#waiting.add(environment);
    if (errors.size > 0) {
      this.#show([...errors.values()], files);
      // The page reloads in the end, to be rid of the overlay.
      this.#waiting.add(client);
      held.add(client);
    } else {
      this.#echoes.clear();
    }
    for (const environment of this.#waiting) if (!held.has(environment)) this.#restart(environment);
  }

  /** The errors of a wiring that is still called. The contexts of one that is not are closed. */
  #review(wiring: Wiring): Diagnostic[] {
    const { file } = wiring.call;
    const errors = this.compiler.serve(wiring);
    if (fs.existsSync(file) && errors[0]?.code !== 'source-changed') return errors;
    const { server } = this.compiler.wirings;
    void closeContexts((running) => running.server === server && running.wiring === wiring.id);
    return [];
  }

  #errorsOfPages(): Diagnostic[] {
    if (this.#burst) return [];
    return this.compiler.wirings
      .all()
      .filter((wiring) => !this.#graphs.having(wiring).every(isServer))
      .flatMap((wiring) => this.#review(wiring));
  }

  #show(errors: readonly Diagnostic[], saved: ReadonlySet<string>): void {
    const failure = this.compiler.failureOf(errors);
    if (this.#echoes.isNews(failure.message, saved))
      this.server.config.logger.error(failure.message, { timestamp: true });
    this.server.environments.client.hot.send({ type: 'error', err: failure });
  }

  #restart(environment: DevEnvironment): void {
    this.#waiting.delete(environment);
    if (this.server.config.server.hmr === false) return;
    // A module runner reloads only when its last load has ended, which a runner bean that loops never lets it.
    void closeContexts(
      (running) =>
        running.server === this.compiler.wirings.server &&
        running.environment === environment.name &&
        running.isStarting(),
    );
    environment.logger.info('rewired', { timestamp: true });
    environment.hot.send({ type: 'full-reload', path: '*' });
  }
}

function isServer({ config }: DevEnvironment): boolean {
  return config.consumer === 'server';
}

function startBurst(): Burst {
  let end!: () => void;
  const ended = new Promise<void>((resolve) => (end = resolve));
  return { taken: new Set(), files: new Set(), isInstall: false, ended, end };
}
