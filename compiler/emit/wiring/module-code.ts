import { remember } from '../../memo.js';
import type { Branches } from '../../plan/branches.js';
import type { Node } from '../../plan/merge.js';
import type { Plan } from '../../plan/plan.js';
import { ClassValue, type Constant, type RuntimeValue, type ValueReference } from '../../source/constant.js';
import type { Sources } from '../../source/sources.js';
import type { Code } from '../code.js';
import { shippedName } from '../edits.js';
import { propertyKey, quote } from '../literal.js';
import { printBranches } from './conditions.js';
import { Imports, type Home } from './imports.js';
import { array, object } from './layout.js';
import { Names } from './names.js';

/** The parts of the container that a wiring sets up only if something turns out to use them. */
export type Feature =
  'add' | 'slots' | 'onDestroy' | 'requests' | 'events' | 'applicationArguments' | 'bootstrap';

/** The names and imports of one wiring module. */
export class ModuleCode implements Code {
  readonly imports: Imports;
  readonly features = new Map<Feature, string>();
  /** The code that only some combinations of switches need. */
  readonly branchHomes = new Map<Branches, Home>();
  readonly switchLocals: readonly string[];
  readonly #names = new Names();
  readonly #beans = new Map<Node, string>();
  readonly #slots = new Map<object, string>();
  readonly #tests = new Map<Branches, string>();
  #home: Home | undefined;

  constructor(
    readonly sources: Sources,
    readonly plan: Plan,
    readonly callFile: string,
    mustBeStatic: (file: string) => boolean,
  ) {
    this.switchLocals = plan.application.switches.map(({ key }) => this.local(key));
    this.imports = new Imports(sources, callFile, this.#names, mustBeStatic);
  }

  helper(name: string): string {
    return this.imports.add(
      { kind: 'package', specifier: 'prewire/internal', importer: this.callFile, path: [name] },
      undefined,
    );
  }

  value(reference: ValueReference): string {
    const isOurs = reference.kind === 'package' && /^prewire(\/|$)/.test(reference.specifier);
    return this.imports.add(reference, isOurs ? undefined : this.#home);
  }

  shipped(value: RuntimeValue): string {
    return this.value(
      value.reference ?? { kind: 'declared', file: value.location.file, name: shippedName(value) },
    );
  }

  local(hint: string): string {
    return this.#names.take(hint);
  }

  when(branches: Branches): string | undefined {
    if (branches === this.plan.all) return undefined;
    return remember(this.#tests, branches, () =>
      printBranches(branches, this.plan.application.switches, this.switchLocals),
    );
  }

  within<T>(branches: Branches, print: () => T): T {
    const newHome = (): Home => ({ name: `branch-${this.branchHomes.size + 1}` });
    return this.#inHome(
      branches === this.plan.all ? undefined : remember(this.branchHomes, branches, newHome),
      print,
    );
  }

  /** Values that `print` imports are loaded along with the bean's own code. */
  forBean<T>(node: Node, print: () => T): T {
    const chunk = this.plan.chunks.homes.get(node);
    return chunk ? this.#inHome(chunk, print) : this.within(node.branches, print);
  }

  feature(name: Feature): string {
    return remember(this.features, name, () => this.local(name));
  }

  /** The local that holds a bean. */
  bean(node: Node): string {
    return remember(this.#beans, node, () => this.local(hintOf(node)));
  }

  slot(node: Node): string {
    return remember(this.#slots, node, () => this.local(`${hintOf(node)}Slot`));
  }

  chunk(home: Home): string {
    return remember(this.#slots, home, () => this.local(`${home.name}Code`));
  }

  constant(value: Constant): string {
    if (typeof value === 'string') return quote(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (value instanceof RegExp)
      return `new globalThis.RegExp(${quote(value.source)}, ${quote(value.flags)})`;
    if (value instanceof ClassValue) return this.value(value.reference);
    if (Array.isArray(value)) return array(value.map((item: Constant) => this.constant(item)));
    if (typeof value !== 'object' || value === null) return String(value);
    return object(
      Object.entries(value).map(([key, item]) => `${propertyKey(key)}: ${this.constant(item as Constant)}`),
    );
  }

  #inHome<T>(home: Home | undefined, print: () => T): T {
    const outer = this.#home;
    this.#home = home;
    try {
      return print();
    } finally {
      this.#home = outer;
    }
  }
}

function hintOf({ name, definition }: Node): string {
  const base = name.includes('#') ? definition.name : name;
  return definition.product ? `${base}Factory` : base;
}
