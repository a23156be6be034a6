import type { BeanInfo, BeanRegistry, Code } from 'prewire/build';

/** The body of the function that makes the route table. */
export class Script {
  private readonly statements: Code[] = [];
  private count = 0;

  constructor(readonly registry: BeanRegistry) {}

  /** JavaScript of our own, never a user's text. */
  raw(text: string): Code {
    return this.registry.code(Object.assign([text], { raw: [text] }));
  }

  call(callee: unknown, ...args: unknown[]): Code {
    while (args.length > 0 && args.at(-1) === undefined) args.pop();
    return this.registry.code`${callee}(${this.registry.join(args)})`;
  }

  newName(stem: string): Code {
    return this.raw(`$${stem}${this.count++}`);
  }

  /** Makes a value once, at start, and gives its name. */
  constant(name: Code, value: unknown): Code {
    this.statements.push(this.registry.code`  const ${name} = ${value};\n`);
    return name;
  }

  /** The bean as it is for this request. */
  instanceOf({ name, scope, lazy }: BeanInfo): { code: Code; waits: boolean } {
    const { registry } = this;
    if (lazy) return { code: registry.code`(await (${registry.reference(name, 'lazy')})())`, waits: true };
    if (scope === 'singleton') return { code: registry.reference(name), waits: false };
    return { code: registry.code`(${registry.reference(name, 'provider')})()`, waits: false };
  }

  finish(result: unknown): Code {
    const body = this.registry.join(this.statements, '');
    return this.registry.code`($routes, $environment) => {\n${body}  return ${result};\n}`;
  }
}
