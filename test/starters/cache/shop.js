// One application for the tests on memory and on Redis. It does what its parent asks, so that a test can steer it.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

export const SHOP = `
import { Application, Service, lookup, run } from 'prewire';
import { CacheEvict, CachePut, Cacheable, EnableCaching, type Caches } from 'prewire/cache';

interface Product { id: number; name: string }
class Money { format() { return '1.00'; } }

@Service() class Shop {
  calls = 0;
  names = new Map<number, string>();
  gate: Promise<void> | undefined;
  open = () => {};

  @Cacheable('products') async find(id: number): Promise<Product | undefined> {
    this.calls++;
    const name = this.names.get(id);
    await this.gate;
    if (id < 0) throw new Error('no such id');
    return name === undefined ? undefined : { id, name };
  }
  @CachePut({ name: 'products', key: '#{result.id}' }) async save(id: number, name: string): Promise<Product> {
    this.names.set(id, name);
    return { id, name };
  }
  @CacheEvict({ name: 'products', key: '#{product.id}' }) async rename(product: Product) {
    if (!product.name) throw new Error('no name');
    this.names.set(product.id, product.name);
  }
  @CacheEvict({ name: 'products', beforeInvocation: true }) async fail(id: number) { throw new Error('failed'); }
  @CacheEvict({ name: 'products', allEntries: true }) @CacheEvict({ name: 'echoes', allEntries: true }) async reset() {}
  @Cacheable({ name: 'echoes', ttl: '1h' }) async echo(...values: unknown[]) { this.calls++; return values; }
  @Cacheable('money') async money() { this.calls++; return new Money(); }

  async formatted() { return (await this.money()).format(); }
  echoFunction() { return this.echo(() => 1); }
  write(id: number, name: string) { this.names.set(id, name); }
  evict(id: number) { return lookup<Caches>(context).evict('products', id); }
  takeCalls() { const { calls } = this; this.calls = 0; return calls; }
  hold() { this.gate = new Promise((resolve) => (this.open = resolve)); }
  release() { this.gate = undefined; this.open(); }
}

@Application() @EnableCaching() class App {}
const context = await run(App);
process.on('message', async ([id, method, args]: [number, string, unknown[]]) => {
  try { process.send!([id, await (context.get(Shop) as any)[method](...args)]); }
  catch (error) { process.send!([id, undefined, (error as Error).message]); }
});
process.on('disconnect', () => void context.close());
process.send!('ready');`;

/** Starts the built application. `call('find', 1)` calls a method of its `Shop`. */
export async function openShop(app, env = {}) {
  const child = fork(app.path('dist/main.mjs'), {
    env,
    execArgv: [],
    silent: true,
    serialization: 'advanced',
  });
  onTestFinished(() => child.kill('SIGKILL'));
  const shop = { stderr: '' };
  child.stderr.on('data', (text) => (shop.stderr += text));
  const exited = once(child, 'exit');
  const [first] = await Promise.race([once(child, 'message'), exited]);
  if (first !== 'ready') throw new Error(`the application failed:\n${shop.stderr}`);

  const waiting = [];
  child.on('message', ([id, value, error]) =>
    error ? waiting[id].reject(new Error(error)) : waiting[id].resolve(value),
  );
  shop.call = (method, ...args) =>
    new Promise((resolve, reject) => child.send([waiting.push({ resolve, reject }) - 1, method, args]));
  /** Gives the exit status, which comes only if nothing is left open. */
  shop.close = async () => (child.disconnect(), (await exited)[0]);
  return shop;
}
