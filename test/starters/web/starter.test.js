import { expect, test } from 'vitest';
import { TSC } from '../../package/typescript.js';
import { createApp, packageRoot } from '../../support/app.js';
import { createTestedApp, installPrewire, runVitest } from '../../testing/support.js';
import { copyShop, ON_LOOPBACK, PEERS, webApp } from './support.js';

const HELLO =
  "@RestController() class Hello { @GetMapping('/{name}') hello(name: PathVariable) { return `Hello, ${name}`; } }";

test('an application ships only what it uses', () => {
  const without = createApp(
    {
      'src/main.ts':
        "import { Application, run } from 'prewire';\n@Application() class App {}\nawait run(App);",
    },
    { link: PEERS },
  );
  expect(without.build().read('dist/main.mjs')).not.toMatch(/hono|starters|node:http/);

  const app = webApp(HELLO).build();
  expect(app.read('dist/main.mjs')).toContain('must be a string');
  expect(app.read('dist/main.mjs')).not.toMatch(
    /must be a number|ISO 8601|not valid JSON|formData\(\)|~standard|allow-origin|realpath|RouteCompiler|openapi|LambdaHandler/,
  );
});

test('a missing library is named with its command, and a handler does not need the server’s', () => {
  const files = {
    'src/worker.ts': `import { toHandler } from 'prewire';
    import { FetchHandler } from 'prewire/web';
    import { App } from './main.js';
    export default { fetch: toHandler(App, FetchHandler) };`,
  };
  const app = installPrewire(webApp(HELLO, { link: [], files, end: 'export { App };' }));
  app.write({
    'src/server.ts': "import { run } from 'prewire';\nimport { App } from './main.js';\nawait run(App);",
  });
  expect(app.cli('src/worker.ts').stderr).toMatch(/missing-module[^]*npm install "hono/);

  app.link('hono', `${packageRoot}/node_modules/hono`);
  app.build('src/worker.ts');
  expect(app.cli('src/server.ts').stderr).toMatch(/missing-module[^]*npm install "@hono\/node-server/);
});

test("the application's own beans take the place of the starter's", () => {
  const app = webApp(
    `${HELLO}
    @Component() class OwnServer extends WebServer implements Lifecycle {
      port = 1;
      constructor(private handler: FetchHandler) { super(); }
      async start() { console.log(await (await this.handler.handle(new Request('http://a/own'))).text()); }
      stop() {}
    }`,
  ).build();
  expect(app.output({ env: ON_LOOPBACK })).toEqual(['Hello, own', '1']);
  expect(app.read('dist/main.mjs')).not.toContain('node:http');
});

test('mappings are inherited and composed, and Hono’s middleware can be a filter', () => {
  const app = webApp(
    `import { annotation, ConditionalOnProperty, Scope } from 'prewire';
    import { Hono } from 'hono';
    import { secureHeaders } from 'hono/secure-headers';
    const Api = annotation((path: string) => [RestController(), RequestMapping(\`\\\${api.base:/api}\${path}\`)]);
    const Created = annotation((path: string) => [PostMapping(path), ResponseStatus(201)]);
    abstract class Crud<T> {
      @Created('/') add(item: RequestBody<T>): unknown { return item; }
      @GetMapping('/kind') kind() { return 'base'; }
    }
    @Api('/pets') class Pets extends Crud<{ legs: number }> { override kind() { return 'pets'; } }
    @RestController() @ConditionalOnProperty('beta') class Beta { @GetMapping('/api/pets/kind') twin() {} }
    @RestController() @Scope('request') class Mine {
      constructor() { throw new ResponseStatusError(403); }
      @GetMapping('/mine') mine() {}
    }
    @Component() class Secure implements WebFilter {
      private hono = new Hono<{ Bindings: { next(): Promise<Response> } }>().use(secureHeaders()).all('*', (c) => c.env.next());
      filter({ request }: WebExchange, next: () => Promise<Response>) { return this.hono.fetch(request, { next }); }
    }`,
    {
      end: `const send = testFetch(await run(App, { properties: { 'server.port': -1 } }));
      const pet = (body: string) => send('/api/pets', { method: 'POST', headers: { 'content-type': 'application/json' }, body });
      for (const answer of [await pet('{"legs":4,"wings":2}'), await pet('{}'), await send('/api/pets/kind'), await send('/mine')]) {
        console.log(answer.status, answer.headers.get('x-frame-options'), answer.ok && (await answer.text()));
      }`,
    },
  );
  expect(app.build().output()).toEqual([
    '201 SAMEORIGIN {"legs":4}',
    '400 SAMEORIGIN false',
    '200 SAMEORIGIN pets',
    '403 SAMEORIGIN false',
  ]);
});

test('a test sends requests with no port, unless it asks for one', () => {
  const app = createTestedApp(
    {
      'application.yml': 'server: { port: 8080, address: 127.0.0.1 }',
      'src/app.ts': `import { Application, Service } from 'prewire';
        import { GetMapping, RestController, type PathVariable } from 'prewire/web';
        @Service() export class Words { hello() { return 'Hello'; } }
        @RestController() class Hello {
          constructor(private words: Words) {}
          @GetMapping('/{n}') hello(n: PathVariable<number>) { return this.words.hello() + (n + 1); }
        }
        @Application() export class App {}`,
      'src/app.test.ts': `import { replace, runTest } from 'prewire/testing';
        import { testFetch, WebServer } from 'prewire/web';
        import { expect, test } from 'vitest';
        import { App, type Words } from './app';
        test('no port', async () => {
          await using context = await runTest(App, { replace: [replace<Words>({ hello: () => 'Hi' })] });
          expect(context.get(WebServer).port).toBeUndefined();
          expect(await (await testFetch(context)('/1')).text()).toBe('Hi2');
          expect((await testFetch(context)('/x')).status).toBe(400);
        });
        test('a port', async () => {
          await using context = await runTest(App, { properties: { 'server.port': 0 } });
          expect(await (await fetch(\`http://127.0.0.1:\${context.get(WebServer).port}/2\`)).text()).toBe('Hello3');
        });`,
    },
    PEERS,
  );
  expect(runVitest(installPrewire(app))).toMatchObject({ failures: {}, passed: ['no port', 'a port'] });
});

test.each([false, true])(
  'tsc accepts the shop without Hono, with experimentalDecorators: %s',
  (experimentalDecorators) => {
    const app = copyShop();
    const options = { strict: true, target: 'es2022', module: 'nodenext', types: [], noEmit: true };
    app.write({
      'tsconfig.json': { compilerOptions: { ...options, experimentalDecorators, skipLibCheck: true } },
      'src/types.ts': `import type { RequestBody, Valid } from 'prewire/web';
      import type { ZodNumber } from 'zod';
      // @ts-expect-error A validated value has the type of its schema's output.
      export const wrong: RequestBody<Valid<ZodNumber>> = 'text';`,
    });
    expect(app.node([TSC[7]])).toMatchObject({ stdout: '', status: 0 });
    expect(app.node([TSC[7], '--listFilesOnly']).stdout).not.toContain('hono');
  },
);
