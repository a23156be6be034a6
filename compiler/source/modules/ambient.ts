/**
 * Declarations that no import leads to: `declare module`, `declare global`, and global declaration files.
 * The files that may hold them are searched as text, and only those that mention a name are parsed.
 */
import path from 'node:path';
import { glob } from '../../glob.js';
import type { Scope } from '../declarations.js';
import { remember } from '../../memo.js';
import { quietly } from '../quietly.js';
import { isInstalled } from './folders.js';
import type { Modules } from './modules.js';
import { isHostModule } from './resolver.js';

const REFERENCE = /^\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)["']/gm;

export class Ambient {
  readonly #root: string;
  readonly #modules: Modules;
  readonly #files = new Map<string, readonly string[]>();
  readonly #searched = new Set<string>();

  constructor(root: string, modules: Modules) {
    this.#root = root;
    this.#modules = modules;
  }

  /** The blocks that export this name, in the files that are loaded so far. */
  exporting(name: string): Scope[] {
    return this.#blocks((scope) => scope.exports.has(name));
  }

  /** The blocks that declare this module, and not those that only add to it. */
  module(specifier: string, importer: string): Scope[] {
    const declares = (scope: Scope): boolean => scope.kind === 'ambient' && !isAugmentation(scope);
    const pattern = `module\\s+["']${escape(specifier)}["']`;
    this.#load('project', pattern);
    if (isHostModule(specifier)) this.#load(this.#nodeTypes(importer), pattern);
    const exact = (): Scope[] => this.#blocks((scope) => declares(scope) && scope.name === specifier);
    if (exact().length === 0) this.#load('packages', pattern);
    return exact();
  }

  /** Loads the project's own declaration files that may add to a package's type or module. */
  loadAugmentations(name: string): void {
    this.#load('project', declarationOf(name));
  }

  /** Loads every file that may declare a name globally. */
  loadGlobal(name: string, importer: string): void {
    const pattern = declarationOf(name);
    this.#load('project', pattern);
    this.#load(this.#nodeTypes(importer), pattern);
    if (isInstalled(importer)) return;
    this.#load('packages', pattern);
    this.#load('sources', pattern);
  }

  #blocks(test: (scope: Scope) => boolean): Scope[] {
    const { withAmbient, answering } = this.#modules.record;
    const found: Scope[] = [];
    for (const { file, ambient } of withAmbient) {
      for (const scope of ambient) {
        if (!test(scope)) continue;
        found.push(scope);
        answering.add(file);
      }
    }
    return found;
  }

  #load(group: string, pattern: string): void {
    if (this.#searched.has(`${group} ${pattern}`)) return;
    const mentions = new RegExp(pattern);
    for (const file of remember(this.#files, group, () => this.#list(group))) {
      if (mentions.test(this.#text(file)))
        this.#modules.record.searchedOut.add(this.#modules.load(file).file);
    }
    this.#searched.add(`${group} ${pattern}`);
  }

  /** A group is one of these words, or the entry file of a package of types. */
  #list(group: string): string[] {
    switch (group) {
      case '':
        return [];
      case 'project':
        return this.#withReferences(this.#glob('**/*.d.{ts,mts,cts}'));
      case 'sources':
        return this.#glob('**/*.{ts,mts,cts,tsx}').filter((file) => mayDeclareGlobals(this.#text(file)));
      case 'packages':
        return this.#withReferences(
          this.#typePackages().flatMap((name) => this.#entry(name, this.#inRoot) ?? []),
        );
      default:
        return this.#withReferences([group]);
    }
  }

  get #inRoot(): string {
    return path.join(this.#root, 'package.json');
  }

  /** The project's copy comes first, so that there is one `EventEmitter` however many are installed. */
  #nodeTypes(importer: string): string {
    return this.#entry('@types/node', this.#inRoot) ?? this.#entry('@types/node', importer) ?? '';
  }

  #entry(name: string, importer: string): string | undefined {
    const meaning = this.#modules.meaning(name, importer);
    return meaning.kind === 'module' ? meaning.file : undefined;
  }

  #typePackages(): string[] {
    const names = [...this.#modules.tsconfigs.nearest(this.#root).types];
    for (let folder = this.#root; ; folder = path.dirname(folder)) {
      const installed = this.#modules.folders.names(path.join(folder, 'node_modules', '@types'));
      names.push(...installed.map((name) => `@types/${name}`));
      if (path.dirname(folder) === folder) return names;
    }
  }

  #withReferences(entries: readonly string[]): string[] {
    const files = new Set(entries);
    for (const file of files) {
      for (const [, kind, target] of this.#text(file).matchAll(REFERENCE)) {
        const place = path.resolve(path.dirname(file), target!);
        const referenced =
          kind === 'path'
            ? this.#modules.folders.realFile(path.dirname(place), path.basename(place))
            : this.#entry(target === 'node' ? '@types/node' : target!, file);
        if (referenced) files.add(referenced);
      }
    }
    return [...files];
  }

  #glob(pattern: string): string[] {
    const options = {
      cwd: this.#root,
      ignore: ['**/node_modules', 'dist'],
      followSymbolicLinks: false,
      suppressErrors: true,
    };
    return glob(pattern, options)
      .sort()
      .map((file) => path.join(this.#root, file));
  }

  #text(file: string): string {
    return quietly(() => this.#modules.peek(file)) ?? '';
  }
}

/** In a module, `declare module 'x'` adds to `x`. Elsewhere it declares `x`. */
export function isAugmentation(scope: Scope): boolean {
  return scope.kind === 'ambient' && scope.parent?.kind !== 'global';
}

function mayDeclareGlobals(source: string): boolean {
  return /\bdeclare\s+(?:global|module)\b/.test(source) || !/^(?:import|export)\b/m.test(source);
}

function declarationOf(name: string): string {
  return `\\b(?:interface|class|type|enum|namespace)\\s+${escape(name)}(?![\\w$])`;
}

function escape(text: string): string {
  return text.replace(/[^\w]/g, '\\$&');
}
