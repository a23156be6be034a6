/**
 * Wires one call at a time. Applications share what is known of the files, but not their mistakes. They also
 * share the extensions' sandbox, which is slow to start, so it is left to the toolkit's owner to close.
 */
import path from 'node:path';
import { ACTIVE_PROFILES } from '../../../runtime/config/profiles.js';
import { checkPlacement } from '../../annotations/placement.js';
import { readApplication, type Application } from '../../definitions/application.js';
import type { Toolkit } from '../../definitions/toolkit.js';
import { fail, startOf, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { Problems } from '../../diagnostics/problems.js';
import { printWiring } from '../../emit/wiring/print.js';
import { loadConfiguration } from '../../environment/load.js';
import type { Settings } from '../../environment/model.js';
import { Resolver } from '../../graph/resolve.js';
import { CODE_FILE } from '../../inputs.js';
import { remember } from '../../memo.js';
import type { CallAddress, OpenOptions, OpenWiring, TestSettings } from '../../model.js';
import type { Module } from '../../source/model.js';
import { Calls, type Start } from '../calls.js';
import { planEntryPoint, type EntryPoint } from '../entry-point.js';
import { ModuleGraph } from '../module-graph.js';
import { resolveVariants, type Variant } from '../variants.js';
import { keepingPackageNames } from './packages.js';
import { callsOf, readTestCall } from './test-call.js';
import { Users } from './users.js';

interface Call {
  readonly start: Start;
  readonly application: Application;
  readonly settings: Settings;
}

export class Wirer {
  readonly #users: Users;
  readonly #misplaced = new Map<Module, Diagnostic[]>();

  constructor(
    private readonly shared: Toolkit,
    private readonly options: OpenOptions,
  ) {
    this.#users = new Users(shared, options.forTests);
  }

  wire(address: CallAddress, test: TestSettings | undefined): OpenWiring {
    const problems = new Problems();
    const toolkit = { ...this.shared, problems };
    const calls = new Calls(toolkit);
    const call = problems.attempt(() =>
      test ? this.#readTest(toolkit, address, test) : this.#readStart(toolkit, calls, address),
    );
    const point = call && this.#plan(toolkit, calls, call);
    const printed =
      point && !problems.hasErrors
        ? problems.attempt(() =>
            printWiring(keepingPackageNames(toolkit.sources, address.file), point.wiring),
          )
        : undefined;
    return {
      diagnostics: problems.all(),
      isHandler: call?.start.handler !== undefined,
      modules: new Map([...(printed?.modules ?? [])].map(([id, code]) => [path.basename(id), code])),
    };
  }

  #readStart(toolkit: Toolkit, calls: Calls, { file, index }: CallAddress): Call {
    const start = calls.in(toolkit.sources.module(file)).starts[index] ?? gone(file);
    const { profiles = [], set = {} } = this.options;
    return { start, application: readApplication(toolkit, [start.root]), settings: { profiles, set } };
  }

  #readTest(toolkit: Toolkit, { file, index }: CallAddress, test: TestSettings): Call {
    const site = callsOf(toolkit.sources, toolkit.sources.module(file), 'runTest')[index] ?? gone(file);
    const { start, application, profiles } = readTestCall(toolkit, site, test);
    const set = { ...this.options.set, ...test.properties };
    const inherited = ACTIVE_PROFILES in test.properties ? [] : this.options.profiles;
    return { start, application, settings: { profiles: profiles ?? inherited ?? [], set } };
  }

  #plan(toolkit: Toolkit, calls: Calls, { start, application, settings }: Call): EntryPoint | undefined {
    const { sources, problems } = toolkit;
    const { file } = start.site.location;
    const graph = new ModuleGraph(sources, problems);
    const configuration = loadConfiguration(sources.root, settings);
    const known = new Set(this.shared.problems.all());
    try {
      const variants = resolveVariants(toolkit, new Resolver(toolkit), configuration, application);
      const request = { start, application, entries: [file], users: this.#users.of(file) };
      const point =
        variants && problems.attempt(() => planEntryPoint(toolkit, calls, graph, { ...request, variants }));
      const modules = new Set([...graph.seen(), ...this.#scanned(variants ?? [])]);
      for (const diagnostic of [
        ...[...modules].flatMap((module) => this.#misplacedIn(module, application.test && file)),
        ...this.#sharedMistakes(known, modules, variants ?? []),
        ...(point && !application.test ? unansweredLookups(point, graph, calls) : []),
      ])
        problems.report(diagnostic);
      return point;
    } finally {
      for (const read of configuration.filesRead()) toolkit.consulted.add(read);
    }
  }

  #scanned(variants: readonly Variant[]): Module[] {
    const { annotations, scanner } = this.shared;
    const origins = variants.flatMap(({ collected }) => collected.entries.map((e) => e.definition.origin));
    const classes = new Set(
      origins.flatMap((origin) => (origin.kind === 'class' ? origin.type.declaration : [])),
    );
    return [...classes]
      .flatMap((declaration) => annotations.ofClass(declaration).all('ComponentScan'))
      .flatMap((applied) => new Problems().attempt(() => scanner.scan(applied).modules) ?? []);
  }

  /** A class inside one test is no reason to fail the other tests of its file. */
  #misplacedIn(module: Module, testFile: string | undefined): Diagnostic[] {
    const found = remember(this.#misplaced, module, () => {
      const { sources, annotations } = this.shared;
      const problems = new Problems();
      if (module.kind === 'source') checkPlacement(sources, module, problems, annotations);
      return problems.all();
    });
    return found.map((diagnostic) =>
      module.file === testFile && diagnostic.code === 'unreachable-class'
        ? { ...diagnostic, severity: 'warning' }
        : diagnostic,
    );
  }

  /** A mistake in a file is found once, and belongs to every application that has the file. */
  #sharedMistakes(
    known: ReadonlySet<Diagnostic>,
    modules: ReadonlySet<Module>,
    variants: readonly Variant[],
  ): Diagnostic[] {
    const files = new Set([
      ...[...modules].map(({ file }) => file),
      ...variants.flatMap(({ collected }) => [...collected.journal.brokenFiles]),
    ]);
    return this.shared.problems.all().filter((diagnostic) => {
      const { file } = diagnostic.location;
      return !known.has(diagnostic) || files.has(file) || !CODE_FILE.test(file);
    });
  }
}

/** Only where no other application could answer them. */
function unansweredLookups(point: EntryPoint, graph: ModuleGraph, calls: Calls): Diagnostic[] {
  const starts = graph.seen().flatMap((module) => calls.in(module).starts);
  const own = new Set(graph.closure(point.entries).map(({ file }) => file));
  return [...point.lookups].flatMap(([{ site }, diagnostics]) =>
    starts.length === 1 && own.has(site.location.file) ? diagnostics : [],
  );
}

function gone(file: string): never {
  return fail('source-changed', startOf(file), 'this file changed after it was loaded', {
    help: 'load it again',
  });
}
