/** The generated modules that a server has been asked for, and their ids. */
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js';
import { renderDiagnostics } from '../../compiler/diagnostics/render.js';
import { remember } from '../../compiler/memo.js';
import type { CallAddress, OpenOutput, OpenWiring, TestSettings } from '../../compiler/model.js';
import { toPosix } from '../../compiler/paths.js';
import type { Session } from './session.js';

/** A path, since module runners take a bare specifier for a package. Then come the call, and test settings. */
export const WIRING_SPECIFIER = /^\/@prewire\/(\w+)\/((?:[\da-f]{2})*)$/;
export const VIRTUAL_ID = /^\0prewire:/;

const CONTEXTS = '\0prewire:contexts.js';
const DEV_RUNTIME = '\0prewire:dev-runtime.js';
const TEST_RUNTIME = '\0prewire:test-runtime.js';

const RUNTIMES: Readonly<Record<string, () => string>> = {
  [CONTEXTS]: () => fs.readFileSync(new URL('contexts.js', import.meta.url), 'utf8'),
  // Every handler gets a context here, since a reload goes by contexts to close what is old.
  [DEV_RUNTIME]: () => `import * as runtime from 'prewire/internal';
import { tracked } from './contexts.js';
export * from 'prewire/internal';
export const start = tracked(runtime.start);
export const createHandler = (_, ...rest) => runtime.createHandler(tracked(runtime.withContext), ...rest);
`,
  // Signals are the test runner's.
  [TEST_RUNTIME]: () => `export * from 'prewire/internal';
export function closeOnSignal() {}
`,
};

export interface Wiring {
  /** Of the module that the call imports. */
  readonly id: string;
  /** What the ids of all its modules start with. */
  readonly folder: string;
  readonly call: CallAddress;
  readonly settings: TestSettings | undefined;
}

export class Wirings {
  readonly server = randomUUID();
  /** Only calls that the server itself has rewritten can be asked for. */
  readonly #calls = new Map<string, CallAddress>();
  readonly #byFolder = new Map<string, Wiring>();
  readonly #results = new WeakMap<OpenOutput, Map<Wiring, OpenWiring>>();

  constructor(
    private readonly session: () => Session,
    private readonly forTests: boolean,
  ) {}

  specifierOf(call: CallAddress, isTest: boolean): string {
    const key = digest(`${call.file} ${call.index} ${isTest}`);
    this.#calls.set(key, call);
    return `/@prewire/${key}/`;
  }

  all(): Wiring[] {
    return [...this.#byFolder.values()];
  }

  /** The wiring that a generated module is a part of. */
  of(id: string | null | undefined): Wiring | undefined {
    return id ? this.#byFolder.get(id.slice(0, id.indexOf('/') + 1)) : undefined;
  }

  /** The id of the generated module that an import names, if it names one. */
  resolve(specifier: string, importer: string | undefined): string | undefined {
    if (VIRTUAL_ID.test(specifier)) return specifier;
    if (specifier === './contexts.js' && importer === DEV_RUNTIME) return CONTEXTS;
    const within = this.of(importer);
    if (!within) return this.#request(specifier)?.id;
    if (/^\.\/[^/]+\.prewire\.js$/.test(specifier)) return within.folder + specifier.slice(2);
    if (specifier === 'prewire:contexts') return CONTEXTS;
    if (specifier !== 'prewire/internal') return undefined;
    return within.settings ? TEST_RUNTIME : this.forTests ? undefined : DEV_RUNTIME;
  }

  /** For the files as they are now. */
  compile(wiring: Wiring): OpenWiring {
    const { output } = this.session();
    if (!this.#results.has(output)) this.#results.set(output, new Map());
    return remember(this.#results.get(output)!, wiring, () => output.wire(wiring.call, wiring.settings));
  }

  load(id: string, environment: string): string | undefined {
    const wiring = this.of(id);
    if (!wiring) return RUNTIMES[id]?.();
    const { modules, diagnostics, isHandler } = this.compile(wiring);
    if (id !== wiring.id) return modules.get(id.slice(wiring.folder.length));
    const [name, code] = [...modules][0] ?? [];
    if (code === undefined) {
      // The call fails and not its import, so that the other tests of a file still run.
      return `export default ${isHandler ? '() => ' : ''}async () => { ${this.throwing(diagnostics)} };\n`;
    }
    if (this.forTests) return code;
    const owner = { server: this.server, environment, file: wiring.call.file, wiring: id };
    return `import wiring from ${JSON.stringify(`./${name}`)};
import { ownedBy } from 'prewire:contexts';
export default ownedBy(${JSON.stringify(owner)}, wiring);
`;
  }

  /** A statement that throws the errors as they are rendered, with the code of the first. */
  throwing(diagnostics: readonly Diagnostic[]): string {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const message = renderDiagnostics(errors, this.session());
    const code = /error\[([\w-]+)\]/.exec(message)?.[1];
    return `throw Object.assign(new Error(${JSON.stringify(message)}), ${JSON.stringify({ code })});`;
  }

  #request(specifier: string): Wiring | undefined {
    const [, key = '', settings = ''] = WIRING_SPECIFIER.exec(specifier) ?? [];
    const call = this.#calls.get(key);
    if (!call || (settings && !this.forTests)) return undefined;
    // A digest keeps a test's properties out of stack traces.
    const folder = `\0prewire:${digest(specifier)}/`;
    return remember(this.#byFolder, folder, () => ({
      id: `${folder}${path.parse(call.file).name.replace(/[^\w.-]/g, '-')}.wiring.js`,
      folder,
      call,
      settings: settings ? JSON.parse(Buffer.from(settings, 'hex').toString()) : undefined,
    }));
  }
}

/** Gives a generated module a readable name in stack traces and debuggers: that of a file beside its call. */
export function mapBesideCall({ call, folder }: Wiring, id: string, code: string): string {
  return JSON.stringify({
    version: 3,
    sources: [toPosix(path.resolve(call.file, '..', id.slice(folder.length)))],
    sourcesContent: [code],
    names: [],
    // Each line stands for itself.
    mappings: `AAAA${';AACA'.repeat(code.split('\n').length - 1)}`,
  });
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}
