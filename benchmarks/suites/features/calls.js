// Calls through an interceptor that counts them, on a class with `count` methods, all of which are called.

const methodsOf = (count) => Array.from({ length: count }, (_, index) => `add${index}`);

const prices = (methods, decorator = '') => `class Prices {
  #base = 1;
  ${methods.map((name, index) => `${decorator} ${name}(a: number, b: number) { return this.#base + a + b + ${index}; }`).join('\n  ')}
}`;

/** The compiler sees which method each call reaches, and may inline it. */
export const direct = (methods) => `export function step(id: number) {
  const before = counter.calls;
  return ${methods.map((name) => `prices.${name}(id, 1)`).join(' + ')} + counter.calls - before;
}`;

/** One place calls them all, as a router does, so every call is really made. */
export const throughTable = (
  methods,
) => `const table = [${methods.map((name) => `prices.${name}`).join(', ')}];
export function step(id: number) {
  let sum = -counter.calls;
  for (let at = 0; at < table.length; at++) sum += table[at].call(prices, id, 1);
  return sum + counter.calls;
}`;

/** What `step(id)` gives if every call was counted. */
export const sumOf = (count, id) => methodsOf(count).reduce((sum, _, index) => sum + id + index + 3, 0);

export function callers(count, step) {
  const methods = methodsOf(count);
  const byHand = `${prices(methods)}\nconst counter = { calls: 0 };`;
  return [
    {
      name: 'prewire',
      main: `import { Application, Around, run, Service, type Interceptor, type Invocation } from 'prewire';
@Service() class Counter implements Interceptor {
  calls = 0;
  intercept(call: Invocation) { this.calls++; return call.proceed(); }
}
@Service() ${prices(methods, '@Around(Counter)')}
@Application() class App {}
const context = await run(App);
const [counter, prices] = [context.get(Counter), context.get(Prices)];
${step(methods)}`,
    },
    {
      name: 'hand-written, counting in the wrapper',
      main: `${byHand}
const counted = (method: Function) => function (this: Prices, ...args: unknown[]) {
  counter.calls++;
  return method.apply(this, args);
};
${wrapAll(methods)}
${step(methods)}`,
    },
    {
      name: 'hand-written, passing a callback',
      main: `${byHand}
const count = (proceed: () => unknown) => { counter.calls++; return proceed(); };
const counted = (method: Function) => function (this: Prices, ...args: unknown[]) {
  return count(() => method.apply(this, args));
};
${wrapAll(methods)}
${step(methods)}`,
    },
  ];
}

const wrapAll = (methods) => `const prices = new Prices();
${methods.map((name) => `prices.${name} = counted(prices.${name});`).join('\n')}`;
