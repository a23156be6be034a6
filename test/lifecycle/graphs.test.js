// Each test puts many applications into one entry, since a build costs far more than a start.
import { expect, test } from 'vitest';
import { createRandom } from '../support/random.js';
import { appOf } from './support.js';

const range = (length) => Array.from({ length }, (_, index) => index);

/** Beans in a random order of registration. A bean needs only those of a lower id, so there is no cycle. */
function randomGraph(random, describe) {
  const beans = range(4 + random.int(9)).map((id) => ({
    id,
    needs: random.shuffle(range(id)).slice(0, random.int(4)),
    ...describe(),
  }));
  return { beans, registered: random.shuffle(beans) };
}

function rootOf(seed, { registered }) {
  return `@Configuration() @Import(${registered.map(({ id }) => `G${seed}B${id}`)}) class Root${seed} {}`;
}

test('whichever bean fails, each one that was built is destroyed once, dependents first', () => {
  const graphs = range(30).map((seed) => {
    const random = createRandom(seed);
    return randomGraph(random, () => ({
      ticks: random.chance(0.4) ? 1 + random.int(12) : 0,
      early: random.chance(0.3),
    }));
  });
  const classOf = (seed, { id, needs, ticks, early }) => `
    class G${seed}B${id} {
      constructor(${needs.map((need) => `b${need}: G${seed}B${need}`)}) { trace.begun.push(${id}); ${early ? `check(${id})` : ''} }
      @PostConstruct() ${ticks ? 'async' : ''} init() { ${ticks ? `await wait(${ticks});` : ''} check(${id}); trace.built.push(${id}) }
      @PreDestroy() async end() { await wait(${ticks}); trace.destroyed.push(${id}) }
    }`;
  const app = appOf(`
    let trace: any;
    const check = (id: number) => { if (id === trace.victim) throw new Error('fault ' + id) };
    const wait = async (ticks: number) => { while (ticks-- > 0) await (ticks % 4 === 3 ? new Promise(setImmediate) : 0) };
    ${graphs.map((graph, seed) => graph.beans.map((bean) => classOf(seed, bean)).join('') + rootOf(seed, graph)).join('\n')}
    for (const [seed, [size, start]] of [${graphs.map(({ beans }, seed) => `[${beans.length}, () => run(Root${seed})]`)}].entries()) {
      for (let victim = 0; victim < size; victim++) {
        trace = { seed, victim, begun: [], built: [], destroyed: [] };
        const error = await start().catch((error) => error);
        const atRejection = trace.destroyed.length;
        await wait(16);
        log(JSON.stringify({ ...trace, atRejection, message: error.message, cause: error.cause.message }));
      }
    }`);
  const traces = app
    .build()
    .output()
    .map((line) => JSON.parse(line));
  expect(traces).toHaveLength(graphs.flatMap(({ beans }) => beans).length);
  for (const { seed, victim, begun, built, destroyed, atRejection, message, cause } of traces) {
    const { beans } = graphs[seed];
    const where = `seed ${seed}, bean ${victim}`;
    expect(begun.toSorted(), where).toEqual([...new Set([...built, victim])].sort());
    expect(destroyed.toSorted(), where).toEqual(built.toSorted());
    expect([atRejection, cause], where).toEqual([built.length, `fault ${victim}`]);
    for (const id of built) {
      for (const need of beans[id].needs)
        expect(destroyed.indexOf(need), where).toBeGreaterThan(destroyed.indexOf(id));
    }
    const chain = [...message.matchAll(/g\d+B(\d+)/gi)].map(([, id]) => Number(id));
    expect(chain[0], where).toBe(victim);
    chain.slice(1).forEach((id, index) => expect(beans[id].needs, where).toContain(chain[index]));
  }
});

/** Eager singletons as registered, each after what it is injected with. A provider builds when it is called. */
function expectedOrder({ beans, registered }) {
  const lines = [];
  const finished = [];
  const get = (id) => {
    const { kind, needs, ways } = beans[id];
    if (finished.includes(id)) return;
    const meet = (way) => needs.forEach((need, index) => ways[index] === way && get(need));
    meet('dependsOn');
    meet('argument');
    meet('field');
    lines.push(`new${id}`);
    meet('provider');
    lines.push(`init${id}`);
    if (kind !== 'prototype') finished.push(id);
  };
  for (const { id, kind } of registered) if (kind === 'eager') get(id);
  lines.push('started');
  for (const { id } of beans) get(id);
  return [...lines, ...finished.reverse().map((id) => `end${id}`)].join(' ');
}

test('beans with prototypes, lazy beans and providers are built as registered, dependencies first', () => {
  const graphs = range(60).map((seed) => {
    const random = createRandom(seed);
    return randomGraph(random, () => ({
      kind: random.pick(['eager', 'eager', 'eager', 'lazy', 'prototype']),
      ways: range(3).map(() =>
        random.pick(['argument', 'argument', 'field', 'dependsOn', 'provider', 'unused']),
      ),
    }));
  });
  const classOf = (seed, { id, needs, kind, ways }) => {
    const each = (wanted, print) =>
      needs
        .filter((_, index) => wanted.includes(ways[index]))
        .map((need) => print(`b${need}`, `G${seed}B${need}`));
    const dependsOn = each(['dependsOn'], (_, type) => type);
    const parameters = [
      ...each(['argument'], (name, type) => `${name}: ${type}`),
      ...each(['provider', 'unused'], (name, type) => `private ${name}: Provider<${type}>`),
    ];
    return `
      ${{ eager: '', lazy: '@Lazy()', prototype: "@Scope('prototype')" }[kind]} ${dependsOn.length > 0 ? `@DependsOn(${dependsOn})` : ''}
      class G${seed}B${id} {
        ${each(['field'], (name, type) => `@Autowired() ${name}!: ${type};`).join(' ')}
        constructor(${parameters}) { lines.push('new${id}') }
        @PostConstruct() init() { ${each(['provider'], (name) => `this.${name}();`).join(' ')} lines.push('init${id}') }
        @PreDestroy() end() { lines.push('end${id}') }
      }`;
  };
  const app = appOf(`
    const lines: string[] = [];
    const use = async (context: ApplicationContext, classes: any[]) => {
      lines.push('started');
      for (const type of classes) context.get(type);
      await context.close();
      log(...lines.splice(0));
    };
    ${graphs.map((graph, seed) => graph.beans.map((bean) => classOf(seed, bean)).join('') + rootOf(seed, graph)).join('\n')}
    ${graphs.map(({ beans }, seed) => `await use(await run(Root${seed}), [${beans.map(({ id }) => `G${seed}B${id}`)}]);`).join('\n')}`);
  expect(app.build().output()).toEqual(graphs.map(expectedOrder));
});

test('a chain of 10,000 and 40 layers of diamonds start: eager, under an async bean, and lazily', () => {
  // The dependents come first, so that the first bean needs all the others.
  const chain = range(10_000).map(
    (id) =>
      `@Service() export class C${id} { constructor(next: ${id < 9999 ? `C${id + 1}` : 'Base'}) { tally.built++ } }`,
  );
  const diamonds = range(80).map((id) => {
    const below = id - (id % 2) + 2;
    return `@Service() export class D${id} { constructor(${id < 78 ? `a: D${below}, b: D${below + 1}` : 'base: Base'}) { tally.built++ } }`;
  });
  const app = appOf(
    `
    import { ComponentScan } from 'prewire';
    import { C0, D0, D1, tally, type Base } from '../beans/beans';
    @Configuration() @ComponentScan('../beans') class Eagerly { @Bean() base(): Base { return {} } }
    @Configuration() @ComponentScan('../beans') class Waiting { @Bean() async base(): Promise<Base> { return {} } }
    @Application({ scan: '../beans', lazyInit: true }) class Lazily { @Bean() base(): Base { return {} } }
    for (const start of [() => run(Eagerly), () => run(Waiting), () => run(Lazily)]) {
      tally.built = 0;
      const context = await start();
      const atStart = tally.built;
      for (const type of [C0, D0, D1]) context.get<object>(type);
      log(atStart, tally.built);
      await context.close();
    }`,
    {
      'beans/beans.ts': `import { Service } from 'prewire';
        export const tally = { built: 0 };
        export interface Base {}
        ${[...chain, ...diamonds].join('\n')}`,
    },
  );
  expect(app.build().output()).toEqual(['10080 10080', '10080 10080', '0 10080']);
});
