/** From a specifier to files: the one that runs, and the one that describes it. */
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { ResolverFactory, type NapiResolveOptions, type ResolveResult } from 'oxc-resolver';
import { fail, startOf } from '../../diagnostics/diagnostic.js';
import { ownRoot } from '../../paths.js';
import { isTypeScriptFile } from '../parse.js';
import { isInstalled, type Folders } from './folders.js';
import type { Tsconfigs } from './tsconfig.js';

const OWN_RUNTIME = path.join(ownRoot, 'runtime') + path.sep;
const OWN_BUILT_RUNTIME = path.join(ownRoot, 'dist', 'runtime') + path.sep;

const OWN_ENTRIES = new Map([
  ['prewire', `${OWN_RUNTIME}index.ts`],
  ['prewire/build', `${OWN_RUNTIME}build.ts`],
  ['prewire/testing', `${OWN_RUNTIME}testing.ts`],
]);

export function isOwnFile(file: string): boolean {
  return file.startsWith(OWN_RUNTIME);
}

const RUN_TIME: NapiResolveOptions = {
  conditionNames: ['node', 'import', 'module'],
  extensions: ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs', '.cts', '.cjs', '.json'],
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.js', '.jsx'],
    '.jsx': ['.tsx', '.ts', '.jsx'],
    '.mjs': ['.mts', '.mjs'],
    '.cjs': ['.cts', '.cjs'],
  },
  mainFields: ['main', 'module'],
  nodePath: false,
};
const TYPES: NapiResolveOptions = { conditionNames: ['types', 'node', 'import'], nodePath: false };

export class Resolver {
  readonly #folders: Folders;
  readonly #tsconfigs: Tsconfigs;
  readonly #factories = new Map<string, ResolverFactory>();

  constructor(folders: Folders, tsconfigs: Tsconfigs) {
    this.#folders = folders;
    this.#tsconfigs = tsconfigs;
  }

  /** The file that a bundler would load. */
  runTime(specifier: string, importer: string): string | undefined {
    const quick = OWN_ENTRIES.get(specifier) ?? this.#sibling(specifier, importer);
    if (quick) return quick;
    const request = specifier.replace(/\?.*/, '');
    return this.#ask('run', RUN_TIME, importer, (factory) => factory.resolveFileSync(importer, request));
  }

  /** The TypeScript file, a declaration file or not, that `tsc` would read. */
  types(specifier: string, importer: string): string | undefined {
    const file = this.#ask('types', TYPES, importer, (factory) =>
      factory.resolveDtsSync(importer, specifier),
    );
    return file && isTypeScriptFile(file) ? file : undefined;
  }

  /** Most imports are relative and lead to a `.ts` file, which a folder's listing can tell. */
  #sibling(specifier: string, importer: string): string | undefined {
    if (!specifier.startsWith('./') && !specifier.startsWith('../')) return undefined;
    const slash = specifier.lastIndexOf('/');
    const from = path.dirname(importer);
    const folder = slash === 1 ? from : path.join(from, specifier.slice(0, slash));
    const name = specifier.slice(slash + 1);
    const stem = name.endsWith('.js') || name.endsWith('.ts') ? name.slice(0, -3) : name;
    return this.#folders.realFile(folder, `${stem}.ts`);
  }

  #ask(
    purpose: string,
    options: NapiResolveOptions,
    importer: string,
    request: (factory: ResolverFactory) => ResolveResult,
  ): string | undefined {
    const usesTsconfig = !isInstalled(importer) && !isOwnFile(importer);
    if (usesTsconfig) this.#tsconfigs.nearest(path.dirname(importer));
    const attempt = (name: string, more: NapiResolveOptions): ResolveResult => {
      const key = `${purpose} ${name} ${usesTsconfig}`;
      if (!this.#factories.has(key)) {
        this.#factories.set(
          key,
          new ResolverFactory({ ...options, ...more, ...(usesTsconfig && { tsconfig: 'auto' }) }),
        );
      }
      return request(this.#factories.get(key)!);
    };
    let result = attempt('import', {});
    // A package may export only to `require`.
    if (!result.path)
      result = attempt('require', { conditionNames: [...options.conditionNames!, 'require'] });
    const broken = /^(?:Failed to load tsconfig|Tsconfig)\b[^"]*"([^"]+)"/i.exec(result.error ?? '');
    if (broken) fail('invalid-tsconfig', startOf(broken[1]!), 'the file cannot be used to resolve imports');
    return result.path && ownSource(result.path);
  }
}

/** prewire's built runtime is the same API as its source. */
function ownSource(file: string): string {
  if (!file.startsWith(OWN_BUILT_RUNTIME)) return file;
  return OWN_RUNTIME + file.slice(OWN_BUILT_RUNTIME.length).replace(/\.(?:d\.ts|js)$/, '.ts');
}

/** A module that the host or the bundler supplies: `fs`, `node:fs`, `cloudflare:workers`, `virtual:x`. */
export function isHostModule(specifier: string): boolean {
  return specifier[0] !== '.' && (isBuiltin(specifier) || /^[a-z][\w+-]+:/.test(specifier));
}
