import { DiagnosticError, error, type Location, type Note } from '../diagnostics/diagnostic.js';
import { relativePath } from '../paths.js';
import { ClassValue, type ValueReference } from '../source/constant.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Sources } from '../source/sources.js';
import { ExtensionMisuse, type ExtensionHost } from './host.js';
import { Linker } from './linker.js';
import { Names } from './names.js';
import { Objects } from './objects.js';
import type { Failure, Request } from './protocol.js';
import { Scripts } from './scripts.js';
import { Secrets } from './secrets.js';
import { Session } from './session.js';

export interface ExtensionHostOptions {
  /** For each call, with the loading that it causes. */
  readonly timeLimitMs?: number;
}

/** Starts nothing until an extension is called. */
export function openExtensionHost(
  sources: Sources,
  { timeLimitMs = 10_000 }: ExtensionHostOptions = {},
): ExtensionHost {
  return new Host(sources, timeLimitMs);
}

interface Call {
  readonly extension: ClassDeclaration;
  readonly member: string;
  readonly args: readonly unknown[] | undefined;
  readonly at: Location;
}

class Host implements ExtensionHost {
  readonly secrets = new Secrets();
  readonly #names: Names;
  readonly #scripts: Scripts;
  readonly #objects: Objects;
  /** Extensions that hung or took the sandbox down. They fail at once from then on. */
  readonly #abandoned = new Map<ClassDeclaration, DiagnosticError>();
  /** A fatal failure ends the calls that were waiting for it too, and they report it as the same error. */
  readonly #reported = new WeakMap<Failure, DiagnosticError>();
  #session: Session | undefined;
  #generation = 0;

  constructor(
    private readonly sources: Sources,
    private readonly timeLimitMs: number,
  ) {
    this.#names = new Names(sources);
    this.#scripts = new Scripts(sources);
    this.#objects = new Objects(this.#names);
  }

  call(extension: ClassDeclaration, member: string, args: readonly unknown[], at: Location): unknown {
    return this.#perform({ extension, member, args, at });
  }

  read(extension: ClassDeclaration, member: string, at: Location): unknown {
    return this.#perform({ extension, member, args: undefined, at });
  }

  reset(): void {
    this.#generation += 1;
    this.#objects.forget();
  }

  close(): void {
    this.#session?.close();
    this.#session = undefined;
  }

  #perform(call: Call): unknown {
    if (this.#abandoned.has(call.extension)) throw this.#abandoned.get(call.extension);
    try {
      const request = this.#toRequest(call);
      const session = (this.#session ??= this.#startSession());
      const outcome = session.request(request, this.timeLimitMs);
      if (outcome.kind === 'result') return this.#objects.decode(outcome.value);
      if (!outcome.fatal) throw this.#toError(call, outcome);

      if (this.#session === session) this.#session = undefined;
      if (!this.#reported.has(outcome)) this.#reported.set(outcome, this.#toError(call, outcome));
      this.#abandoned.set(call.extension, this.#reported.get(outcome)!);
      throw this.#reported.get(outcome);
    } catch (thrown) {
      if (!(thrown instanceof ExtensionMisuse)) throw thrown;
      throw this.#toError(call, { cause: `failed: ${thrown.message}` });
    }
  }

  #startSession(): Session {
    return new Session(
      this.sources.root,
      new Linker(this.sources, this.#scripts, this.#names),
      this.#objects,
    );
  }

  #toRequest({ extension, member, args }: Call): Request {
    if (extension.constructorParameters?.some(({ optional, rest }) => !optional && !rest)) {
      throw new ExtensionMisuse('its constructor has parameters, but no bean exists while the build runs');
    }
    const reference = this.sources.referenceTo(extension) ?? besideDeclarationFile(extension);
    return {
      kind: 'request',
      extension: this.#names.refer(new ClassValue(extension, reference)),
      member,
      args: args && this.#objects.encode(args),
      generation: this.#generation,
    };
  }

  #toError(
    { extension, member, at }: Call,
    { cause, stack }: Pick<Failure, 'cause' | 'stack'>,
  ): DiagnosticError {
    const notes: Note[] = [];
    let { location } = extension;
    for (const place of this.#scripts.placesIn(stack ?? '')) {
      if (place.libraryLine === undefined) {
        location = place.location;
        break;
      }
      const file = relativePath(this.sources.root, place.location.file);
      if (notes.length === 0) notes.push(`thrown at ${file}:${place.libraryLine}`);
    }
    notes.push({ text: 'called for {at}', location: at });
    // What follows the first line, such as a stack of requires, is no part of the one-line message.
    const [summary, ...details] = `${extension.name}.${member} ${this.secrets.mask(cause)}`.split(/\r?\n/);
    const allNotes = [...details.filter((line) => line.trim()).slice(0, 10), ...notes];
    return new DiagnosticError(error('extension-failed', location, summary!, { notes: allNotes }));
  }
}

/** An extension in a package that `--lib` did not build: Node loads the JavaScript beside its declarations. */
function besideDeclarationFile({ location, exportName }: ClassDeclaration): ValueReference {
  if (exportName === undefined) throw new ExtensionMisuse('its package does not export it');
  const specifier = location.file.replace(/\.d\.([cm]?)ts$/, '.$1js');
  return { kind: 'package', specifier, importer: location.file, path: [exportName] };
}
