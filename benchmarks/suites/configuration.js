// What binding properties costs at start, and what switches cost the compiler.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { prewire } from '../contenders/prewire.js';
import { buildWithPrewire, buildWithRolldown, sizeOf, writeProject } from '../harness/build.js';
import { createGraph } from '../harness/graph.js';
import { coldStart, interleave, medians } from '../harness/measure.js';
import { projectFiles } from '../harness/sources.js';

const ANALYSE = fileURLToPath(new URL('configuration/analyse.js', import.meta.url));
const PACKAGE = { 'package.json': JSON.stringify({ name: 'benchmark', type: 'module' }) };
const SWITCHES = 8;

const KINDS = [
  { type: 'string', text: 'some text', value: 'some text', convert: 'text' },
  { type: 'number', text: '8080', value: 8080, convert: 'number' },
  { type: 'boolean', text: 'true', value: true, convert: 'flag' },
];
const FIELDS = Array.from({ length: 50 }, (_, index) => ({
  name: `field${index}`,
  variable: `APP_FIELD${index}`,
  ...KINDS[index % KINDS.length],
}));

export async function run({ sizes = [1000], runs }) {
  const parts = [await binding(runs ?? 41), switches(sizes[0], runs ?? 5)];
  return { tables: parts.map(({ table }) => table), targets: parts.flatMap(({ targets }) => targets) };
}

async function binding(runs) {
  const subjects = [
    {
      name: 'hand-written',
      bundle: await buildWithRolldown(
        writeProject('configuration/hand', { ...PACKAGE, 'src/main.ts': BY_HAND }),
      ),
    },
    {
      name: 'prewire',
      bundle: buildWithPrewire(writeProject('configuration/prewire', { ...PACKAGE, 'src/main.ts': BOUND })),
    },
  ];
  const env = Object.fromEntries(FIELDS.map(({ variable, text }) => [variable, text]));
  const expected = Object.fromEntries(FIELDS.map(({ name, value }) => [name, value]));
  const samples = interleave(subjects, runs, ({ bundle }) => {
    const sample = coldStart(bundle, { env });
    assert.deepEqual(sample.result, expected, sample.failure);
    return sample;
  });
  const [hand, ours] = subjects.map((subject) => ({
    ...subject,
    ...medians(samples.get(subject), ['inProcessMs', 'wholeProcessMs']),
    ...sizeOf(subject.bundle),
  }));
  const measure = `Start with ${FIELDS.length} bound properties, against hand-written`;
  return {
    table: {
      title: `Start with ${FIELDS.length} properties from the environment, median of ${runs}`,
      columns: [
        { heading: 'reading' },
        { heading: 'in process, ms', digits: 1 },
        { heading: 'whole process, ms', digits: 1 },
        { heading: 'gzipped' },
      ],
      rows: [hand, ours].map((row) => [row.name, row.inProcessMs, row.wholeProcessMs, row.gzipBytes]),
    },
    targets: [
      {
        measure: `${measure}, whole process`,
        value: ours.wholeProcessMs / hand.wholeProcessMs,
        atMost: 1.15,
      },
      { measure: `${measure}, in process`, value: ours.inProcessMs / hand.inProcessMs, atMost: 1.15 },
    ],
  };
}

const BOUND = `import { Application, ConfigurationProperties, run } from 'prewire';
@ConfigurationProperties('app')
class Settings { ${FIELDS.map(({ name, type }) => `${name}!: ${type};`).join(' ')} }
@Application() class App {}
export const result = (await run(App)).get(Settings);`;

const BY_HAND = `function text(name: string): string {
  const value = process.env[name];
  if (value === undefined) throw new Error(name + ' is not set');
  return value;
}
function number(name: string): number {
  const value = Number(text(name));
  if (Number.isNaN(value)) throw new Error(name + ' is not a number');
  return value;
}
function flag(name: string): boolean { return text(name) === 'true'; }
export const result = { ${FIELDS.map(({ name, variable, convert }) => `${name}: ${convert}('${variable}')`).join(', ')} };`;

/** Both projects have the same files. One declares the keys as switches, and the other is frozen to their values. */
function switches(size, runs) {
  const keys = Array.from({ length: SWITCHES }, (_, index) => `choice${index}`);
  const files = projectFiles(prewire, createGraph(size));
  const declared = JSON.stringify({ switches: Object.fromEntries(keys.map((key) => [key, ['a', 'b']])) });
  const subjects = [
    ['none', '', 1],
    [`${SWITCHES} two-way`, declared, 2 ** SWITCHES],
  ].map(([name, options, combinations], index) => ({
    name,
    combinations,
    root: writeProject(`configuration/switches-${index}`, {
      ...files,
      ...Object.fromEntries(keys.map((key) => [`src/${key}.ts`, alternatives(key)])),
      'application.properties': keys.map((key) => `${key}=a`).join('\n'),
      'src/main.ts': files['src/main.ts'].replace('@Application()', `@Application(${options})`),
    }),
  }));
  const samples = interleave(subjects, runs, ({ root, combinations }) => {
    const sample = JSON.parse(execFileSync(process.execPath, [ANALYSE], { cwd: root }));
    assert.equal(sample.combinations, combinations);
    return sample;
  });
  const [none, all] = subjects.map((subject) => ({
    ...subject,
    ...medians(samples.get(subject), ['ms', 'cpuMs']),
  }));
  return {
    table: {
      title: `Analysis of ${size} beans in a fresh process, median of ${runs}`,
      columns: [
        { heading: 'switches' },
        { heading: 'combinations' },
        { heading: 'ms' },
        { heading: 'CPU, ms' },
      ],
      rows: [none, all].map((row) => [row.name, row.combinations, row.ms, row.cpuMs]),
    },
    targets: [
      {
        measure: `Analysis with ${SWITCHES} two-way switches at ${size} beans, against none`,
        value: all.ms / none.ms,
        atMost: 3,
      },
    ],
  };
}

function alternatives(key) {
  const bean = (value) =>
    `@Service() @ConditionalOnProperty({ name: '${key}', havingValue: '${value}' }) export class ${key}${value} implements Port {}`;
  return `import { ConditionalOnProperty, Service } from 'prewire';
interface Port {}
${bean('a')}
${bean('b')}
@Service() export class ${key}User { constructor(readonly port: Port) {} }
`;
}
