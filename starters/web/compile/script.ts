import type { BeanInfo, BeanRegistry, Code } from 'prewire/build';
import { js, lines, raw, toCode, type Js } from './js.js';

interface Instance {
  readonly code: Js;
  readonly waits: boolean;
}

/** The body of the function that makes the route table. */
export class Script {
  private readonly statements: Js[] = [];
  private readonly instances = new Map<string, Instance>();
  private count = 0;

  constructor(readonly registry: BeanRegistry) {}

  newName(stem: string): Js {
    return raw(`$${stem}${this.count++}`);
  }

  /** Makes a value once, at start, and gives its name. */
  constant(name: Js, value: unknown): Js {
    this.statements.push(js`const ${name} = ${value}`);
    return name;
  }

  /** The bean as it is for this request. */
  instanceOf(bean: BeanInfo): Instance {
    if (!this.instances.has(bean.name)) this.instances.set(bean.name, this.reach(bean));
    return this.instances.get(bean.name)!;
  }

  finish(result: Js): Code {
    const body = lines([...this.statements, js`return ${result}`], ';');
    return toCode(js`($routes, $environment) => {${body}}`, this.registry);
  }

  private reach({ name, scope, lazy }: BeanInfo): Instance {
    const { registry } = this;
    if (lazy) return { code: js`(await (${registry.reference(name, 'lazy')})())`, waits: true };
    if (scope === 'singleton') return { code: js`${registry.reference(name)}`, waits: false };
    return { code: js`(${registry.reference(name, 'provider')})()`, waits: false };
  }
}
