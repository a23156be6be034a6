// One request in each container: a checkout with a basket and a user, all three the request's own.

const LEGACY = { experimentalDecorators: true };
const WITH_METADATA = { ...LEGACY, emitDecoratorMetadata: true };

/** The same four classes, marked in a container's own way. */
function shop({ singleton, scoped, inject = () => '', more = '' }) {
  return `
${singleton} class Catalog { price = 3; }
${scoped} class User { id = 0; }
${scoped} class Basket {
  count = 0;
  constructor(${inject('User')} readonly user: User, ${inject('Catalog')} readonly catalog: Catalog) {}
  ${more}
}
${scoped} class Checkout {
  constructor(${inject('Basket')} readonly basket: Basket, ${inject('User')} readonly user: User) {}
  add(id: number) { this.user.id = id; this.basket.count++; }
  total() { return this.basket.user.id + this.basket.count * this.basket.catalog.price; }
}`;
}

/** What `step(id)` gives if the beans are shared within the request and with no other. */
export const totalOf = (id) => id + 3;

/** The work of a request, which asks for the checkout twice. `ask` is how its container does that. */
export const WORKLOADS = [
  { heading: 'synchronous', async: '', work: (ask) => `${ask}.add(id); return ${ask}.total();` },
  {
    heading: 'with an await',
    async: 'async',
    work: (ask) => `${ask}.add(id); await null; return ${ask}.total();`,
  },
];

const INVERSIFY = `import { Container, inject, injectable } from 'inversify';
${shop({ singleton: '@injectable()', scoped: '@injectable()', inject: (name) => `@inject(${name})` })}
const root = new Container();
root.bind(Catalog).toSelf().inSingletonScope();`;

const tsyringe = (lifecycle) => `import 'reflect-metadata/lite';
import { container, Lifecycle, scoped, singleton } from 'tsyringe';
${shop({ singleton: '@singleton()', scoped: `@scoped(Lifecycle.${lifecycle})` })}`;

export const prewireRequests = ({ async, work }, more = '') => `
import { Application, lookup, PreDestroy, run, Scope, Service, type Provider } from 'prewire';
${shop({ singleton: '@Service()', scoped: "@Service() @Scope('request')", more })}
@Application() class App {}
const context = await run(App);
const checkout = lookup<Provider<Checkout>>(context);
export const step = (id: number) => context.inRequest(${async} () => { ${work('checkout()')} });`;

/** In these, a request's beans can be asked for again after an `await`. */
export const peerRequests = ({ work }) => [
  {
    name: 'NestJS',
    compilerOptions: WITH_METADATA,
    main: `import { Injectable, Module, Scope } from '@nestjs/common';
import { ContextIdFactory, NestFactory } from '@nestjs/core';
${shop({ singleton: '@Injectable()', scoped: '@Injectable({ scope: Scope.REQUEST })' })}
@Module({ providers: [Catalog, User, Basket, Checkout] }) class AppModule {}
const context = await NestFactory.createApplicationContext(AppModule, { logger: false });
export async function step(id: number) {
  const request = ContextIdFactory.create();
  ${work('(await context.resolve(Checkout, request))')}
}`,
  },
  {
    name: 'InversifyJS, a child container',
    compilerOptions: LEGACY,
    main: `${INVERSIFY}
export async function step(id: number) {
  const child = new Container({ parent: root, defaultScope: 'Singleton' });
  for (const type of [User, Basket, Checkout]) child.bind(type).toSelf();
  ${work('child.get(Checkout)')}
}`,
  },
  {
    name: 'tsyringe, a child container',
    compilerOptions: WITH_METADATA,
    main: `${tsyringe('ContainerScoped')}
export async function step(id: number) {
  const child = container.createChildContainer();
  ${work('child.resolve(Checkout)')}
}`,
  },
];

const once = (work, ask) =>
  `export async function step(id: number) { const checkout = ${ask}; ${work('checkout')} }`;

/** Not request scopes, but cheaper ways to serve this request, and the least that following one can cost. */
export const referenceRequests = ({ async, work }) => [
  {
    name: 'InversifyJS, one resolution',
    compilerOptions: LEGACY,
    main: `${INVERSIFY}
for (const type of [User, Basket, Checkout]) root.bind(type).toSelf().inRequestScope();
${once(work, 'root.get(Checkout)')}`,
  },
  {
    name: 'tsyringe, one resolution',
    compilerOptions: WITH_METADATA,
    main: `${tsyringe('ResolutionScoped')}\n${once(work, 'container.resolve(Checkout)')}`,
  },
  {
    name: 'hand-written, with AsyncLocalStorage',
    main: `import { AsyncLocalStorage } from 'node:async_hooks';
${shop({ singleton: '', scoped: '' })}
const storage = new AsyncLocalStorage<Checkout>();
const catalog = new Catalog();
export function step(id: number) {
  const user = new User();
  const checkout = new Checkout(new Basket(user, catalog), user);
  return Promise.resolve(storage.run(checkout, ${async} () => { ${work('storage.getStore()!')} }));
}`,
  },
];
