// What request scope, interceptors and async beans cost while an application runs.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { nestjs } from '../contenders/nestjs.js';
import { buildWithPrewire, buildWithRolldown, writeProject } from '../harness/build.js';
import { coldStart, interleave, medians } from '../harness/measure.js';
import { callers, direct, sumOf, throughTable } from './features/calls.js';
import { peerRequests, prewireRequests, referenceRequests, totalOf, WORKLOADS } from './features/requests.js';
import { peerStarts, prewireStart, WAIT_MS } from './features/starts.js';

const REPEAT = fileURLToPath(new URL('features/repeat.js', import.meta.url));
/** A sample runs this long to warm up, and as long again to be measured. */
const SAMPLE_MS = 300;
const ASYNC_BEANS = 10;

/** `sizes[0]` is the number of requests over which memory is watched. */
export async function run({ sizes = [1_000_000], runs = 7 }) {
  const parts = [await requests(runs), await calls(runs), await starts(runs), await memory(sizes[0])];
  return { tables: parts.map(({ table }) => table), targets: parts.flatMap(({ targets }) => targets) };
}

async function requests(runs) {
  const columns = [];
  for (const workload of WORKLOADS) {
    const peers = peerRequests(workload);
    const all = [
      { name: 'prewire', main: prewireRequests(workload) },
      ...peers,
      ...referenceRequests(workload),
    ];
    const times = await timeSteps(`requests-${columns.length}`, all, runs, totalOf);
    columns.push({
      heading: workload.heading,
      all,
      times,
      best: Math.min(...times.slice(1, 1 + peers.length)),
    });
  }
  return {
    table: {
      title: `A request with three scoped beans, CPU time, median of ${runs}`,
      ...sideBySide('container', columns),
      notes: [
        'A request asks for its beans twice. The peers pass a context by hand. prewire follows the request ' +
          'with `AsyncLocalStorage`, which on Node 20 adds to the cost of every promise.',
        'The rows with one resolution ask only once: `inRequestScope` and `ResolutionScoped` end when the ' +
          'call that resolves returns, so they do not count as request scopes.',
      ],
    },
    targets: columns.map(({ heading, times, best }) => ({
      measure: `A request with three scoped beans, ${heading}, against the best peer`,
      value: times[0] / best,
      atMost: 0.5,
    })),
  };
}

async function calls(runs) {
  const columns = [];
  for (const [count, step, heading] of [
    [1, direct, 'on one method'],
    [8, direct, 'on eight methods'],
    [8, throughTable, 'on eight methods in a table'],
  ]) {
    const all = callers(count, step);
    const times = await timeSteps(`calls-${columns.length}`, all, runs, (id) => sumOf(count, id));
    columns.push({ heading, all, times: times.map((time) => time / count) });
  }
  return {
    table: {
      title: `A call through one interceptor, CPU time, median of ${runs}`,
      ...sideBySide('wrapper', columns, 1),
      notes: [
        'The methods only add two numbers. V8 inlines the whole call while an interceptor serves one method.',
        'It also inlines all eight hand-written counting wrappers, and merges their work, so that no call is left ' +
          'to measure. Called from a table, as a router calls, every wrapper really runs.',
        "NestJS intercepts only a transport's handlers. InversifyJS and tsyringe intercept no calls.",
      ],
    },
    targets: columns.map(({ heading, times: [ours, ...others] }) => ({
      measure: `A call through one interceptor ${heading}, against the faster hand-written wrapper`,
      value: ours / Math.min(...others),
      atMost: 2,
    })),
  };
}

function sideBySide(subject, columns, digits = 0) {
  return {
    columns: [{ heading: subject }, ...columns.map(({ heading }) => ({ heading: `${heading}, ns`, digits }))],
    rows: columns[0].all.map(({ name }, row) => [name, ...columns.map(({ times }) => times[row])]),
  };
}

async function starts(runs) {
  const contenders = [1, ASYNC_BEANS].flatMap((count) =>
    [{ name: 'prewire', main: prewireStart(count) }, ...peerStarts(count)].map((own) => ({ ...own, count })),
  );
  const subjects = await buildAll('starts', contenders);
  const samples = interleave(subjects, runs, ({ bundle, count }) => {
    const { result, failure } = coldStart(bundle);
    assert.equal(result?.built, count, failure);
    return result;
  });
  const times = subjects.map((subject) => medians(samples.get(subject), ['ms']).ms);
  const half = subjects.length / 2;
  const rows = subjects.slice(0, half).map(({ name }, index) => [name, times[index], times[half + index]]);
  return {
    table: {
      title: `Start with independent async beans of ${WAIT_MS} ms each, median of ${runs}`,
      columns: [
        { heading: 'container' },
        { heading: 'one bean, ms', digits: 1 },
        { heading: `${ASYNC_BEANS} beans, ms`, digits: 1 },
      ],
      rows,
      notes: ['tsyringe does not await a factory.'],
    },
    targets: [
      {
        measure: `Start with ${ASYNC_BEANS} async beans, against the ${WAIT_MS} ms of one`,
        value: times[half] / WAIT_MS,
        atMost: 1.5,
      },
    ],
  };
}

async function memory(count) {
  const main = prewireRequests(WORKLOADS.at(-1), '@PreDestroy() empty() { this.count = 0; }');
  const [{ bundle }] = await buildAll('memory', [{ name: 'prewire', main }]);
  const { readings } = repeat(bundle, 'heap', count, totalOf);
  const [first, last] = [readings[0], readings.at(-1)];
  return {
    table: {
      title: 'Heap after a full collection, with three scoped beans and a destroy method',
      columns: [{ heading: 'requests served' }, { heading: 'heap, kB' }],
      rows: readings.map(({ steps, bytes }) => [steps, bytes / 1000]),
    },
    targets: [
      {
        measure: `Heap after ${last.steps.toLocaleString('en-US')} requests, against the first tenth`,
        value: last.bytes / first.bytes,
        atMost: 1.05,
      },
    ],
  };
}

/** The median nanoseconds of each contender's `step`. */
async function timeSteps(folder, contenders, runs, expected) {
  const subjects = await buildAll(folder, contenders);
  const samples = interleave(subjects, runs, ({ bundle }) => repeat(bundle, 'time', SAMPLE_MS, expected));
  return subjects.map((subject) => medians(samples.get(subject), ['ns']).ns);
}

/** Every batch of steps must add up to what `expected` predicts. */
function repeat(bundle, figure, amount, expected) {
  const args = ['--expose-gc', REPEAT, bundle, figure, String(amount)];
  const sample = JSON.parse(execFileSync(process.execPath, args, { env: { NODE_ENV: 'production' } }));
  const results = Array.from({ length: sample.batch }, (_, id) => expected(id));
  assert.deepEqual(sample.sums, [results.reduce((sum, result) => sum + result)], bundle);
  return sample;
}

async function buildAll(folder, contenders) {
  const subjects = [];
  for (const [index, contender] of contenders.entries()) {
    const compilerOptions = { target: 'es2022', module: 'preserve', ...contender.compilerOptions };
    const root = writeProject(`features/${folder}-${index}`, {
      'package.json': JSON.stringify({ name: 'benchmark', type: 'module' }),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'src/main.ts': contender.main,
    });
    const isOurs = contender.name === 'prewire';
    const bundle = isOurs ? buildWithPrewire(root) : await buildWithRolldown(root, nestjs.external);
    subjects.push({ ...contender, bundle });
  }
  return subjects;
}
