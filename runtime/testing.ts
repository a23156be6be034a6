/** Applications for tests. They need vitest with the Vite plugin. */
import type { Class } from './api/annotation.js';
import { notCompiled, type ApplicationContext, type RunOptions } from './api/start.js';
import { failure, type Failure } from './failure.js';

export interface Replacement {
  readonly replacement: unique symbol;
}

export interface TestOptions extends RunOptions {
  /** The active profiles. Default: those given to the plugin. */
  profiles?: readonly string[];
  /** Results of `replace<T>()`. */
  replace?: readonly Replacement[];
  /** Applied in place of those of the installed starters. */
  autoConfigurations?: readonly Class[];
  /** Packages that conditions take for not installed. */
  missingModules?: readonly string[];
}

interface Placed extends Replacement {
  readonly value: unknown;
  /** Where the call is written, which is how the compiler finds its type argument. */
  readonly place: string | undefined;
}

/** What the compiler passes a call of `runTest` as `this`. */
interface CompiledCall {
  readonly classes: () => object;
  /** Has the application compiled for these settings. */
  readonly load: (settings: string) => Promise<{
    default(classes: () => object, options: TestOptions): Promise<ApplicationContext>;
  }>;
}

/**
 * Stands in for every bean of type `T`. The real ones are neither imported nor built.
 *
 * @example
 * await runTest(App, { replace: [replace<Clock>({ now: () => 42 })] });
 */
export function replace<T>(this: unknown, value: T): Replacement {
  return { value, place: typeof this === 'string' ? this : undefined } as Placed;
}

/**
 * Starts an application that is compiled for this call alone. A mistake in its wiring rejects the call.
 *
 * @example
 * await using context = await runTest(App, { profiles: ['test'] });
 */
export async function runTest(
  this: unknown,
  _root: Class | readonly Class[],
  options: TestOptions = {},
): Promise<ApplicationContext> {
  const { load, classes } = (this ?? {}) as Partial<CompiledCall>;
  if (!load || !classes) throw notCompiled('runTest');
  checkOptions(options);
  // The caller may change its options while the wiring loads.
  const given = {
    ...options,
    replace: [...(options.replace ?? [])],
    properties: {
      // For beans that act otherwise under test, as a server that opens no port does.
      'prewire.test': true,
      ...Object.fromEntries(
        Object.entries(options.properties ?? {}).filter(([, value]) => value !== undefined),
      ),
    },
    args: options.args ?? [],
    env: options.env ?? quietEnvironment(),
  };
  const wiring = await load(encode(given));
  try {
    return disposable(await wiring.default(classes, given));
  } catch (error) {
    if ((error as Failure | undefined)?.code !== 'frozen-condition') throw error;
    const { message } = error as Failure;
    throw Object.assign(new Error(message.replace(/Rebuild with .*/, FROZEN_HELP)), {
      code: 'frozen-condition',
    });
  }
}

/** In vitest's vm pools Node 20 lacks the symbol, and a compiled `await using` looks for this one instead. */
function disposable(context: ApplicationContext): ApplicationContext {
  if (Symbol.asyncDispose) return context;
  return Object.assign(context, { [Symbol.for('Symbol.asyncDispose')]: context.close });
}

const FROZEN_HELP = "Only runTest's `properties` and `profiles` decide conditions. Pass the value there.";
const LISTS = ['args', 'listeners', 'profiles', 'replace', 'autoConfigurations', 'missingModules'];
const TABLES = ['env', 'properties'];

/** Test runners check no types, and an option that is passed over would let a test pass wrongly. */
function checkOptions(options: TestOptions): void {
  const refuse = (cause: string): never => {
    throw failure('invalid-argument', `runTest(): ${cause}`);
  };
  if (!isTable(options)) refuse('the options must be an object');
  for (const [name, value] of Object.entries(options)) {
    const known = [...LISTS, ...TABLES];
    if (!known.includes(name)) refuse(`there is no option '${name}', only ${known.join(', ')}`);
    if (value === undefined) continue;
    if (LISTS.includes(name) && !Array.isArray(value)) refuse(`${name} must be a list`);
    if (TABLES.includes(name) && !isTable(value)) refuse(`${name} must be an object`);
  }
  for (const [key, value] of Object.entries(options.properties ?? {})) {
    if (typeof value !== 'object' && typeof value !== 'function') continue;
    refuse(`the property '${key}' must be a string, a number or a boolean; write nested keys with dots`);
  }
}

function isTable(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The settings that decide the wiring, fit for a URL. */
function encode(options: TestOptions): string {
  const properties = Object.entries(options.properties ?? {});
  const json = JSON.stringify({
    profiles: options.profiles,
    properties: Object.fromEntries(properties.map(([key, value]) => [key, String(value)])),
    replace: options.replace?.map((item) => (item as Placed | undefined)?.place ?? null),
    autoConfigurations: options.autoConfigurations?.length,
    missingModules: options.missingModules,
  });
  return Array.from(new TextEncoder().encode(json), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** A developer's own profiles, and what vitest sets for `import.meta.env`, which would pass for properties. */
const STRAY_VARIABLE =
  /^(?:prewire[._](?:profiles[._]|application[._]json=)|(?:DEV|PROD|SSR|TEST)=|MODE=test$|BASE_URL=\/$)/i;

function quietEnvironment(): Record<string, unknown> {
  const variables = Object.entries(globalThis.process?.env ?? {});
  return Object.fromEntries(variables.filter(([name, value]) => !STRAY_VARIABLE.test(`${name}=${value}`)));
}
