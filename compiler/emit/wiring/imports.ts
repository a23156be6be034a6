/** How each value reaches a wiring module: imported, handed over by the caller, or loaded when needed. */
import path from 'node:path';
import { append, remember } from '../../memo.js';
import { findPackageRoot, relativePath } from '../../paths.js';
import type { ValueReference } from '../../source/constant.js';
import type { Sources } from '../../source/sources.js';
import { exposedName } from '../edits.js';
import { access, isIdentifier, quote } from '../literal.js';
import { object } from './layout.js';
import type { Names } from './names.js';

/** Code that is loaded only if it turns out to be needed: a branch of the switches, or a lazy chunk. */
export interface Home {
  readonly name: string;
}

interface Origin {
  /** As the wiring module writes it. */
  readonly specifier: string;
  /** Set for the project's and the starters' own modules. */
  readonly file: string | undefined;
  /** By exported name. */
  readonly locals: Map<string, string>;
  /** Undefined among them stands for the main part of the wiring. */
  readonly homes: Set<Home | undefined>;
}

export class Imports {
  /** By file: the top-level names in use, and those of them that their module does not export. */
  readonly used = new Map<string, Set<string>>();
  readonly exposed = new Map<string, Set<string>>();
  /** The calling module's own declarations, which it passes in since it is still being evaluated. */
  readonly handedOver = new Map<string, string>();
  readonly #origins = new Map<string, Origin>();

  constructor(
    private readonly sources: Sources,
    private readonly callFile: string,
    private readonly names: Names,
    /** True for a file that cannot be awaited, because it imports the module that is waiting. */
    private readonly mustBeStatic: (file: string) => boolean,
  ) {}

  add(reference: ValueReference, home: Home | undefined): string {
    if (reference.kind === 'global') return `globalThis.${reference.name}`;
    if (reference.kind === 'package') {
      const [first = '*', ...rest] = reference.path;
      const specifier = this.#specifierOf(reference.specifier, reference.importer);
      const hint = first === 'default' || first === '*' ? reference.specifier : first;
      return rest.reduce(access, this.#import(specifier, undefined, first, hint, home));
    }
    const { file, name, exportName } = reference;
    const hint =
      name === 'default' ? path.parse(file).name.replace(/^./, (first) => first.toUpperCase()) : name;
    remember(this.used, file, () => new Set()).add(name);
    if (file === this.callFile && name !== 'default')
      return remember(this.handedOver, name, () => this.names.take(hint));
    if (exportName === undefined) remember(this.exposed, file, () => new Set()).add(name);
    return this.#import(this.#relative(file), file, exportName ?? exposedName(name), hint, home);
  }

  /** The module's import statements. Call it, and `loaded`, once all code is printed. */
  statements(): string[] {
    const origins = [...this.#origins.values()].filter((origin) => this.#isStatic(origin));
    const packagesFirst = origins.sort((a, b) => Number(a.file !== undefined) - Number(b.file !== undefined));
    return packagesFirst.flatMap((origin) => link('import', origin));
  }

  /** For each home, the locals that it fills and the module that exports them. */
  loaded(): Map<Home, { locals: string[]; code: string }> {
    const byHome = new Map<Home, Origin[]>();
    for (const origin of this.#origins.values()) {
      if (!this.#isStatic(origin)) for (const home of origin.homes) append(byHome, home!, origin);
    }
    const describe = (origins: readonly Origin[]): { locals: string[]; code: string } => ({
      locals: origins.flatMap((origin) => [...origin.locals.values()]),
      code: `${origins.flatMap((origin) => link('export', origin)).join('\n')}\n`,
    });
    return new Map([...byHome].map(([home, origins]) => [home, describe(origins)]));
  }

  #isStatic({ homes, file }: Origin): boolean {
    return homes.has(undefined) || (file !== undefined && this.mustBeStatic(file));
  }

  #import(
    specifier: string,
    file: string | undefined,
    exported: string,
    hint: string,
    home: Home | undefined,
  ): string {
    const origin = remember(this.#origins, specifier, () => ({
      specifier,
      file,
      locals: new Map(),
      homes: new Set(),
    }));
    origin.homes.add(home);
    return remember(origin.locals, exported, () => this.names.take(hint));
  }

  /** A specifier means the same here only if it is bare and leads to the same file. */
  #specifierOf(specifier: string, importer: string): string {
    if (/^(prewire(\/|$)|node:)/.test(specifier)) return specifier;
    const isSamePackage =
      findPackageRoot(path.dirname(importer)) === findPackageRoot(path.dirname(this.callFile));
    if (isSamePackage && !specifier.startsWith('.')) return specifier;
    const file = this.#fileOf(specifier, importer);
    // The name is kept where it can be, since a path would get past `--external`.
    const isShared = !/^[.#]/.test(specifier) && file === this.#fileOf(specifier, this.callFile);
    return file === undefined || isShared ? specifier : this.#relative(file);
  }

  #fileOf(specifier: string, importer: string): string | undefined {
    const target = this.sources.resolveImport(specifier, importer);
    return target.kind === 'missing' ? undefined : target.file;
  }

  #relative(file: string): string {
    const relative = relativePath(path.dirname(this.callFile), file);
    return relative.startsWith('../') ? relative : `./${relative}`;
  }
}

function link(keyword: 'import' | 'export', { specifier, locals }: Origin): string[] {
  const from = ` from ${quote(specifier)};`;
  const named = [...locals]
    .filter(([exported]) => exported !== '*')
    .map(([exported, local]) =>
      exported === local ? local : `${isIdentifier(exported) ? exported : quote(exported)} as ${local}`,
    );
  return [
    ...(locals.has('*') ? [`${keyword} * as ${locals.get('*')}${from}`] : []),
    ...(named.length > 0 ? [`${keyword} ${object(named)}${from}`] : []),
  ];
}
