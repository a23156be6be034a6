/** Finds the calls that the compiler replaces, and says what replaces them. */
import path from 'node:path';
import { Annotations } from '../annotations/annotations.js';
import { isPlainObject } from '../annotations/argument.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { fail, type Location } from '../diagnostics/diagnostic.js';
import type { Rewrite } from '../emit/edits.js';
import { quote } from '../emit/literal.js';
import { object } from '../emit/wiring/layout.js';
import { readInjection } from '../graph/injection.js';
import type { Injection } from '../graph/need.js';
import { relativePath } from '../paths.js';
import { ClassValue } from '../source/constant.js';
import type { CallSite, Module } from '../source/model.js';
import type { Sources } from '../source/sources.js';

/** A call of `run` or `toHandler`. */
export interface Start {
  readonly site: CallSite;
  /** Of its wiring module. */
  readonly id: string;
  readonly root: ClassValue;
  readonly handler: ClassValue | undefined;
  readonly mayHaveListeners: boolean;
}

export interface Lookup {
  readonly site: CallSite;
  /** Names the call to the context that answers it. */
  readonly key: string;
  readonly injection: Injection;
}

interface ModuleCalls {
  readonly starts: Start[];
  readonly lookups: Lookup[];
}

const NONE: ModuleCalls = { starts: [], lookups: [] };

export class Calls {
  readonly #found = new Map<Module, ModuleCalls>();

  constructor(private readonly toolkit: Toolkit) {}

  in(module: Module): ModuleCalls {
    if (module.calls.length === 0 || module.kind !== 'source') return NONE;
    return this.#found.get(module) ?? this.#read(module);
  }

  #read(module: Module): ModuleCalls {
    const { sources, problems } = this.toolkit;
    const calls: ModuleCalls = { starts: [], lookups: [] };
    for (const site of module.calls) {
      problems.attempt(() => {
        const called = sources.calledFunction(site);
        if (called === 'prewire#lookup') calls.lookups.push(this.#readLookup(module, site));
        if (called !== 'prewire#run' && called !== 'prewire#toHandler') return;
        calls.starts.push(this.#readStart(site, called === 'prewire#toHandler', calls.starts.length));
      });
    }
    this.#found.set(module, calls);
    return calls;
  }

  #readStart(site: CallSite, isHandler: boolean, position: number): Start {
    const { sources } = this.toolkit;
    const name = isHandler ? 'toHandler' : 'run';
    const classAt = (index: number, what: string): ClassValue => {
      const argument = site.arguments[index];
      const value = argument && sources.evaluate(argument);
      if (value instanceof ClassValue) return value;
      return fail(
        'not-constant',
        argument?.location ?? site.location,
        `${name}() must name ${what}, a top-level class`,
        {
          help: 'the wiring is generated at build time, so the class cannot come from a variable or a parameter',
        },
      );
    };
    const options = site.arguments[isHandler ? 2 : 1];
    const value = options && sources.evaluate(options);
    const { dir, base } = path.parse(site.location.file);
    return {
      site,
      id: path.join(dir, `${base.replace(/\.ts$/, '')}${position > 0 ? `-${position + 1}` : ''}.prewire.js`),
      root: classAt(0, "the application's root"),
      handler: isHandler ? classAt(1, 'the handler') : undefined,
      // An object written in the call can be trusted to lack them. One in a variable may be changed first.
      mayHaveListeners:
        options !== undefined &&
        !(isWrittenInPlace(sources, options.location) && isPlainObject(value) && !('listeners' in value)),
    };
  }

  #readLookup(module: Module, site: CallSite): Lookup {
    const { sources } = this.toolkit;
    const [written] = site.typeArguments;
    if (!written || site.arguments.length !== 1) {
      fail('unresolvable-type', site.location, 'lookup() takes a type argument and the context', {
        help: 'write lookup<Type>(context)',
      });
    }
    const { location } = written;
    const point = {
      role: 'argument',
      name: undefined,
      location,
      optional: false,
      annotations: Annotations.none,
    } as const;
    const lines = module.text.slice(0, site.location.start).split('\n');
    const key = `${relativePath(sources.root, module.file)}:${lines.length}:${lines.at(-1)!.replace('\r', '').length + 1}`;
    return { site, key, injection: readInjection({ ...point, type: sources.typeOf(written) }) };
  }
}

function isWrittenInPlace(sources: Sources, { file, start }: Location): boolean {
  return sources.textOf(file)?.[start] === '{';
}

/** `run(App, options)` becomes `wiring(classes, options)`. */
export function rewriteStart(
  sources: Sources,
  { site, id, handler }: Start,
  handedOver: readonly string[],
): Rewrite {
  const suffix = site.location.start;
  const [wiring, classes] = [`__prewire_wiring_${suffix}`, `__prewire_classes_${suffix}`];
  const statements = [`import ${wiring} from ${quote(`./${path.basename(id)}`)};`];
  if (handedOver.length > 0) statements.push(`function ${classes}() { return ${object(handedOver)}; }`);
  const head = `${wiring}(${handedOver.length > 0 ? classes : 'undefined'}`;
  return { replacements: [replaceHead(sources, site, handler ? 2 : 1, head)], statements };
}

export function rewriteLookup(sources: Sources, { site, key }: Lookup): Rewrite {
  const name = `__prewire_lookup_${site.location.start}`;
  return {
    replacements: [replaceHead(sources, site, 0, `${name}(${quote(key)}`)],
    statements: [`import { lookupIn as ${name} } from 'prewire/internal';`],
  };
}

/** Replaces the call up to argument `kept`, which stays where it is, with any parentheses around it. */
export function replaceHead(
  sources: Sources,
  site: CallSite,
  kept: number,
  head: string,
): Rewrite['replacements'][number] {
  const { location } = site;
  const argument = site.arguments[kept];
  if (!argument) return { location, text: `${head})` };
  const removed = withoutComments(
    sources.textOf(location.file)!.slice(location.start, argument.location.start),
  );
  const opened = removed.split('(').length - removed.split(')').length;
  return {
    location: { ...location, end: argument.location.start },
    text: `${head}, ${'('.repeat(opened - 1)}`,
  };
}

function withoutComments(text: string): string {
  return text.replace(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`|\/\/.*|\/\*[^]*?\*\//g, '');
}
