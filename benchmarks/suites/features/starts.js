// Independent beans whose factories each wait for a timer.

export const WAIT_MS = 20;

const names = (count) => Array.from({ length: count }, (_, index) => `Client${index}`);

/** `start` builds the beans. The bundle's result says how many it built and how long it took. */
const timed = (count, declarations, start) => `
${names(count)
  .map((name) => `class ${name} {}`)
  .join('\n')}
let built = 0;
async function connect<T>(client: T): Promise<T> {
  await new Promise((resolve) => setTimeout(resolve, ${WAIT_MS}));
  built++;
  return client;
}
${declarations}
const since = performance.now();
${start}
export const result = { built, ms: performance.now() - since };`;

export function prewireStart(count) {
  const methods = names(count).map(
    (name) => `@Bean() async open${name}(): Promise<${name}> { return connect(new ${name}()); }`,
  );
  return `import { Application, Bean, run } from 'prewire';
${timed(count, `@Application() class App { ${methods.join('\n')} }`, 'await run(App);')}`;
}

export function peerStarts(count) {
  const classes = `[${names(count).join(', ')}]`;
  const providers = `${classes}.map((type) => ({ provide: type, useFactory: () => connect(new type()) }))`;
  return [
    {
      name: 'NestJS',
      compilerOptions: { experimentalDecorators: true },
      main: `import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
${timed(
  count,
  `@Module({ providers: ${providers} }) class AppModule {}`,
  'await NestFactory.createApplicationContext(AppModule, { logger: false });',
)}`,
    },
    {
      name: 'InversifyJS',
      main: `import { Container } from 'inversify';
${timed(
  count,
  '',
  `const container = new Container({ defaultScope: 'Singleton' });
for (const type of ${classes}) container.bind(type).toDynamicValue(() => connect(new type()));
await Promise.all(${classes}.map((type) => container.getAsync(type)));`,
)}`,
    },
  ];
}
