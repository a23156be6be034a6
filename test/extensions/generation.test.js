import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

/** A command-line router, as a third party would write it. */
const COMMANDS = `
import { annotation, AutoConfiguration, Import, type Marked } from 'prewire';
import type { BeanFactoryPostProcessor, BeanRegistry, BuildContext, ParameterInfo } from 'prewire/build';

export const Command = annotation((_name: string) => [], { targets: ['method'] });
class FlagMarker<Name> { declare name: Name }
export type Flag<Name extends string, T = string> = Marked<T, FlagMarker<Name>>;

export class Router {
  constructor(readonly commands: Record<string, (flags: Record<string, string>) => unknown>) {}
}
function toNumber(text: string): number { return Number(text); }
function unusedConverter(): string { return 'never bundled'; }

class Commands implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext): void {
    const { code } = registry;
    const read = (parameter: ParameterInfo) => {
      const marker = parameter.type?.markers.find((marker) => marker.is(FlagMarker));
      if (!marker) return context.error(parameter, { code: 'not-a-flag', message: 'no Flag', help: 'mark it' });
      const text = code\`$flags[\${marker.typeArguments[0]!.values[0]}]\`;
      if (parameter.type!.name === 'bigint') return code\`\${unusedConverter}()\`;
      return parameter.type!.name === 'number' ? code\`\${toNumber}(\${text})\` : text;
    };
    const commands: Record<string, unknown> = {};
    for (const bean of registry.beans({ methodAnnotations: [Command] })) {
      const target = bean.scope === 'singleton' ? registry.reference(bean.name) : code\`\${registry.reference(bean.name, 'provider')}()\`;
      for (const method of bean.class!.methods(Command)) {
        const args = registry.join(method.parameters.map(read));
        commands[method.argumentsOf(Command)![0]] = code\`($flags) => \${target}[\${method.name}](\${args})\`;
      }
    }
    registry.register(Router, { args: [commands] });
    context.emitFile('help/commands.txt', Object.keys(commands).join());
  }
}

@AutoConfiguration() @Import(Commands) export class CommandsAuto {}
`;

function withStarter(files) {
  const library = createApp({
    'package.json': {
      name: 'commands',
      type: 'module',
      exports: './dist/index.js',
      prewire: { manifest: './dist/prewire.json' },
    },
    'src/index.ts': COMMANDS,
  }).build('--lib');
  const app = createApp({
    'package.json': { name: 'app', type: 'module', dependencies: { commands: '*' } },
    ...files,
  });
  app.link('commands', library.root);
  return app;
}

/** An application whose post-processor has this body, after these declarations. */
function processing(declarations, body, after = '', options) {
  const main = `
    import { Application, Import, run } from 'prewire';
    import type { BeanFactoryPostProcessor, BeanRegistry, BuildContext } from 'prewire/build';
    ${declarations}
    class Probe implements BeanFactoryPostProcessor {
      postProcess(registry: BeanRegistry, context: BuildContext): void { ${body} }
    }
    @Application(${options?.application ?? ''}) @Import(Probe) class App {}
    const context = await run(App);
    ${after}`;
  return createApp({ 'src/main.ts': main }, options);
}

test("a third party's starter reads methods and generates the code that calls them", () => {
  const app = withStarter({
    'src/main.ts': `
      import { Application, Scope, Service, run } from 'prewire';
      import { Command, Router, type Flag } from 'commands';
      class Base<T> { @Command('inherited') echo(value: Flag<'v', T>) { return value; } }
      @Service() class $flags extends Base<number> {
        @Command("it's \`odd\` \${x}") add(a: Flag<'a', number>, b: Flag<"b'\\n">) { return a + 1 + b; }
      }
      @Service() @Scope('prototype') class Fresh { count = 0; @Command('count') next() { return ++this.count; } }
      @Application() class App {}
      const { commands } = (await run(App)).get(Router);
      for (const [name, call] of [...Object.entries(commands), ['again', commands.count]])
        console.log(name, JSON.stringify(call({ a: '1', "b'\\n": 'x', v: '7' })));`,
  }).build();
  expect(app.output()).toEqual(['it\'s `odd` ${x} "2x"', 'inherited 7', 'count 1', 'again 1']);
  expect(app.read('dist/main.mjs')).not.toMatch(/never bundled|postProcess/);
  expect(app.read('dist/help/commands.txt')).toBe("it's `odd` ${x},inherited,count");

  app.write({
    'src/bad.ts': `import { Service } from 'prewire';\nimport { Command } from 'commands';
@Service() export class Bad { @Command('bad') go(first: string, second: number) {} }`,
  });
  const { status, stderr } = app.cli('check');
  expect(status).toBe(1);
  expect(stderr.match(/^src.*/gm)).toEqual([
    'src/bad.ts:3:50 error[not-a-flag]: no Flag',
    'src/bad.ts:3:65 error[not-a-flag]: no Flag',
  ]);
});

test('types are described through aliases, markers and generics', () => {
  const app = processing(
    `import { Service, type Duration } from 'prewire';
    enum Colour { Red = 'red', Green = 'green' }
    type State = 'open' | 'shut';
    interface Page<T> { /** The rows. */ items: T[]; next?: Page<T> }
    class Order { id = 0; private secret = ''; constructor() {} at!: Date }
    type Loop = Loop | string;
    const value = { a: { b: 1 } };
    @Service() class Subject {
      async all(a: Colour, b: State, c: Page<Order>, d: Record<string, boolean>, e: Duration, f: Pick<Order, 'id'>,
        g: ReturnType<() => 1>, h: typeof value.a, i = 5, j?: Date, k?: Order & { x: 1 }): Promise<Order | undefined> { return; }
    }
    class Seen { constructor(readonly data: unknown) {} }`,
    `const [method] = registry.beans({ type: Subject })[0]!.class!.methods();
    const types = method!.parameters.map(({ type }) => type!);
    const [colour, state, page, record, duration, picked, , query] = types;
    const [items, next] = page!.properties();
    registry.register(Seen, { args: [{
      kinds: types.map(({ kind, name }) => kind + ' ' + name),
      values: [colour!.values, state!.members.flatMap((member) => member.values)],
      page: [items!.doc, next!.optional, next!.type === page, items!.type!.element!.properties().map(({ name }) => name)],
      rest: [record!.element!.name, duration!.is('prewire#Duration'), picked!.properties().length, types[9]!.is('Date'), page!.is('Date')],
      defaults: [method!.parameters[8]!.defaultValue, method!.parameters[8]!.optional, method!.async],
      result: method!.returnType!.awaited.members.map(({ text }) => text),
      query: [query!.value, context.load(query!.value)],
    }] });`,
    'console.log(JSON.stringify(context.get(Seen).data));',
  );
  expect(JSON.parse(app.build().output()[0])).toEqual({
    kinds: [
      'enum Colour',
      'union State',
      'object Page',
      'record Record',
      'primitive number',
      'object Pick',
      'other ReturnType',
      'other undefined',
      'primitive number',
      'object Date',
      'object undefined',
    ],
    values: [
      ['red', 'green'],
      ['open', 'shut'],
    ],
    page: ['The rows.', true, true, ['id', 'at']],
    rest: ['boolean', true, 1, true, false],
    defaults: [5, true, true],
    result: ['Order', 'undefined'],
    query: [{ b: 1 }, { b: 1 }],
  });
});

test('a named schema loads during the build and ships, and one written in place is refused', () => {
  const declarations = (argument) => `
    import { annotation, Service } from 'prewire';
    import { z } from 'zod';
    const Checked = annotation((_schema: z.ZodType) => []);
    const name = z.string().min(2);
    @Service() @Checked(${argument}) class Form {}
    class Seen { constructor(readonly schema: z.ZodType, readonly atBuild: boolean) {} }`;
  const body = `const [schema] = registry.beans({ annotation: Checked })[0]!.declaration.argumentsOf(Checked)!;
    registry.register(Seen, { args: [schema, context.load(schema).safeParse('x').success] });`;
  const after =
    'const seen = context.get(Seen); console.log(seen.schema.safeParse("xy").success, seen.atBuild);';
  const options = { link: ['zod'] };
  expect(processing(declarations('name'), body, after, options).build().output()).toEqual(['true false']);
  const { stderr } = processing(declarations('z.string()'), body, after, options).cli('check');
  expect(stderr).toMatch(/error\[not-constant\][^]*help: declare it as a top-level const/);
});

test('added interceptors and injected values work in every combination of switches', () => {
  const app = processing(
    `import { Around, Autowired, Bean, ConditionalOnProperty, Configuration, Service, type Invocation } from 'prewire';
    @Service() class Tag { intercept(call: Invocation<string>) { return call.options + '(' + call.proceed() + ')'; } }
    class Label { constructor(readonly text: string) {} }
    @Service() class Worker {
      @Autowired() field!: Label;
      constructor(readonly own?: Label) {}
      @Around(Tag, 'written') work() { return this.own!.text + ' ' + this.field.text; }
    }
    @Configuration() @ConditionalOnProperty('extra') class Extra { @Bean() made(label: Label): URL { return new URL('x:' + label.text); } }
    class Seen { constructor(readonly beans: { name: string; dependencies: string[] }[]) {} }`,
    `registry.intercept('worker', 'work', Tag, 'inner');
    registry.intercept('worker', 'work', Tag, 'outer', 'outer');
    for (const point of registry.injectionPoints(Label))
      point.inject(registry.code\`new \${Label}(\${point.bean.name + '.' + point.name})\`);
    registry.register(Seen, { args: [registry.describeBeans()] });`,
    `console.log(context.get(Worker).work(), context.has('made') && context.get<URL>('made').href);
    console.log(context.get(Seen).beans.map(({ name, dependencies }) => name + '<' + dependencies).join(' '));`,
    { application: "{ switches: { extra: ['true', 'false'] } }" },
  ).build('--wiring', 'wiring.js');
  expect(app.output({ env: { EXTRA: 'false' } })).toEqual([
    'outer(written(inner(worker.own worker.field))) false',
    'app< tag< worker<tag seen<',
  ]);
  expect(app.output({ env: { EXTRA: 'true' } })).toEqual([
    'outer(written(inner(worker.own worker.field))) x:made.label',
    'app< tag< worker<tag extra< made<extra seen<',
  ]);
  expect(app.read('wiring.js').match(/new Worker\(/g)).toHaveLength(1);
});

test('an extension reads a file as it was saved, and reports at its line', () => {
  const app = processing(
    '',
    `const lines = context.readFile('notes.txt')!.split('\\n');
    const message = lines[1]!.trim() + ' ' + context.readFile('absent.txt');
    context.warn({ file: 'notes.txt', line: 2 }, { code: 'odd-note', message });`,
  );
  app.write({ 'notes.txt': Buffer.from('\ufefffirst\r\nzwölf\r\n', 'utf16le') });
  expect(app.cli('check').stderr).toMatch(
    /^notes.txt:2:1 warning\[odd-note\]: zwölf undefined\n  2 \| zwölf/,
  );
});

test.each([
  ['registry.register(Seen, { args: [registry.code`1 +`] })', 'the generated code is not an expression'],
  ['registry.register(Seen, { args: [1, 2] })', 'Seen takes only 1 arguments'],
  ['registry.register(Seen, { args: [new Map()] })', 'only plain data, code, and top-level'],
  ["registry.register(Seen, { args: [registry.reference('nobody')] })", "no bean named 'nobody'"],
  ["registry.intercept('app', 'nothing', Seen)", 'has no method nothing'],
  ["context.emitFile('a/../../x.txt', '')", 'not the path of a file inside the output folder'],
  ["context.emitFile('main.mjs', '')", 'could replace a part of the bundle'],
])('%s is a diagnostic', (body, message) => {
  const app = processing('class Seen { constructor(readonly data: unknown) {} }', body);
  const { status, stderr } = app.cli();
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(message) });
  expect(fs.existsSync(app.path('dist'))).toBe(false);
});

test('@RequiresModule gives one install command, for the beans that are wired', () => {
  const app = createApp({
    'src/app.ts': `
      import { Application, RequiresModule, Service } from 'prewire';
      @Service() @RequiresModule('@acme/queue/client', 'node:fs') export class Queue {}
      @Service() @RequiresModule('left-out@>=2') export class Other {}
      @Service() export class Handler { handle() {} }
      @Application() export class App {}`,
    'src/main.ts': "import { run } from 'prewire'; import { App } from './app.js'; await run(App);",
    'src/slice.ts': `import { toHandler } from 'prewire'; import { App, Handler } from './app.js';
      export const handler = toHandler(App, Handler);`,
  });
  const { stderr } = app.cli('check');
  expect(stderr).toMatch(/^src\/main.ts:1:\d+ error\[missing-module\]/);
  expect(stderr).toContain('help: npm install @acme/queue "left-out@>=2"');
  expect(app.cli('check', 'src/slice.ts').status).toBe(0);
});
