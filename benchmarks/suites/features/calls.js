// A call through one interceptor that counts. Eight methods are intercepted and all are called, so
// that code which they share cannot be specialised for a single one.

const METHODS = Array.from({ length: 8 }, (_, index) => `add${index}`);

const prices = (decorator) => `class Prices {
  #base = 1;
  ${METHODS.map((name, index) => `${decorator} ${name}(a: number, b: number) { return this.#base + a + b + ${index}; }`).join('\n  ')}
}`;

const STEP = `export function step(id: number) {
  const before = counter.calls;
  return ${METHODS.map((name) => `prices.${name}(id, 1)`).join(' + ')} + counter.calls - before;
}`;

export const CALLS_PER_STEP = METHODS.length;

export const sumOf = (id) => METHODS.reduce((sum, _, index) => sum + id + index + 3, 0);

export const PREWIRE_CALLS = `
import { Application, Around, run, Service, type Interceptor, type Invocation } from 'prewire';
@Service() class Counter implements Interceptor {
  calls = 0;
  intercept(call: Invocation) { this.calls++; return call.proceed(); }
}
@Service() ${prices('@Around(Counter)')}
@Application() class App {}
const context = await run(App);
const [counter, prices] = [context.get(Counter), context.get(Prices)];
${STEP}`;

export const WRAPPERS = [
  {
    name: 'hand-written, a wrapper for each method',
    main: `${prices('')}
const counter = { calls: 0 };
class Counted extends Prices {
  ${METHODS.map((name) => `${name}(a: number, b: number) { counter.calls++; return super.${name}(a, b); }`).join('\n  ')}
}
const prices = new Counted();
${STEP}`,
  },
  {
    name: 'hand-written, one wrapping function',
    main: `${prices('')}
const counter = { calls: 0 };
const counted = (method: Function) => function (this: Prices, ...args: unknown[]) {
  counter.calls++;
  return method.apply(this, args);
};
const prices = new Prices();
for (const name of ${JSON.stringify(METHODS)}) prices[name] = counted(prices[name]);
${STEP}`,
  },
];
