// Edits inside files, after which an analysis keeps what it knows of the files that they cannot reach.
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import { createRandom } from '../support/random.js';
import { CHOICES, filesOf } from './entangled.js';
import { observe, observeOpen, seeds, watch } from './support.js';

const STEPS = 50;

function blueprintsOf(analysis) {
  const nodes = analysis.entryPoints[0]?.wiring.plan.nodes ?? [];
  return new Map(nodes.map(({ name, blueprint }) => [name, blueprint]));
}

test.each(seeds(3))('after edits inside files, the analysis is that of a cold start (seed %i)', (seed) => {
  const random = createRandom(seed);
  const chosen = Object.fromEntries(Object.entries(CHOICES).map(([key, all]) => [key, random.pick(all)]));
  let files = filesOf(chosen);
  const app = createApp(files);
  const watched = watch(app);
  let previous = watched.analyse();
  let continued = 0;

  for (let step = 0; step < STEPS; step++) {
    const keys = random.shuffle(Object.keys(CHOICES)).slice(0, random.pick([1, 1, 1, 2, 4]));
    for (const key of keys) chosen[key] = random.pick(CHOICES[key].filter((own) => own !== chosen[key]));
    const edited = filesOf(chosen);
    if (random.chance(0.05)) edited[random.pick(Object.keys(edited).filter(isSource))] += '\nclass {';
    watched.write(Object.fromEntries(Object.entries(edited).filter(([name, text]) => files[name] !== text)));
    files = edited;

    const label = `step ${step}: ${keys}`;
    const [analysis, cold] = [watched.analyse(), watched.cold()];
    expect(observe(app, analysis), label).toEqual(observe(app, cold));
    expect(analysis.files, label).toEqual(expect.arrayContaining(cold.files));
    // A dev server skips some states, and so meets several edits at once.
    if (random.chance(0.3))
      expect(observeOpen(app, watched.project), label).toEqual(observeOpen(app, watch(app).project));
    const [before, after] = [previous, analysis].map((own) => blueprintsOf(own).get('bystander'));
    if (analysis.entryPoints !== previous.entryPoints && before && before === after) continued++;
    previous = analysis;
  }
  expect(continued).toBeGreaterThan(5);
});

function isSource(name) {
  return name.startsWith('src/');
}

const service = (name, rest = '{}', imports = '') =>
  `import { Service } from 'prewire';\n${imports}\n@Service() export class ${name} ${rest}`;
const MAIN = "import { Application, run } from 'prewire';\n@Application() class App {}\nawait run(App);";

function start(files) {
  const app = createApp({ 'src/main.ts': MAIN, ...files });
  const watched = watch(app);
  const first = watched.analyse();
  expect(observe(app, first).diagnostics).toEqual([]);
  const edit = (edited) => {
    watched.write(edited);
    const analysis = watched.analyse();
    expect(observe(app, analysis)).toEqual(observe(app, watched.cold()));
    return analysis;
  };
  return { app, first, edit };
}

test('an edit spreads through what is built on a file, and ends at those that only inject it', () => {
  const { first, edit } = start({
    'src/low.ts': service('Low'),
    'src/mid.ts': service('Mid', '{ constructor(low: Low) {} }', "import { Low } from './low';"),
    'src/heir.ts': service('Heir', 'extends Mid {}', "import { Mid } from './mid';"),
    'src/top.ts': service('Top', '{ constructor(mid: Mid) {} }', "import { Mid } from './mid';"),
    'src/far.ts': service('Far'),
  });
  const before = blueprintsOf(first);
  const after = blueprintsOf(
    edit({ 'src/low.ts': service('Low', '{ constructor(far: Far) {} }', "import { Far } from './far';") }),
  );
  const redone = [...after].filter(([name, blueprint]) => before.get(name) !== blueprint);
  expect(redone.map(([name]) => name)).toEqual(['heir', 'low', 'mid']);
});

const packageOf = (name, types) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, main: 'index.js', types: 'index.d.ts' }),
  [`node_modules/${name}/index.js`]: '',
  [`node_modules/${name}/index.d.ts`]: types,
});

// Without it, a file that names a global has a missing import, and nothing is kept of such a file.
const NODE_TYPES = packageOf('@types/node', '');

test('a package that was missing is looked for again after any edit', () => {
  const { app, edit } = start({
    'src/user.ts': service('User', '{ constructor(tool?: Tool) {} }', "import type { Tool } from 'tool';"),
    'src/hammer.ts': service('Hammer'),
  });
  app.write(packageOf('tool', 'export interface Tool {}'));
  const analysis = edit({
    'src/hammer.ts': service('Hammer', 'implements Tool {}', "import type { Tool } from 'tool';"),
  });
  expect(blueprintsOf(analysis).get('user').needs).toHaveLength(1);
});

test("a package's global block comes and goes with the import that loads it", () => {
  const first = (parent) => service('First', `${parent} {}`, "import type { Extra } from 'extra';");
  const { edit } = start({
    ...NODE_TYPES,
    ...packageOf('extra', 'export interface Extra {}\ndeclare global { interface Gadget extends Extra {} }'),
    'src/globals.d.ts': 'interface Gadget {}',
    'src/a.ts': first(''),
    'src/b.ts': service('Second', 'implements Gadget {}'),
  });
  const typesOf = (analysis) => blueprintsOf(analysis).get('second').types.length;
  expect(typesOf(edit({ 'src/a.ts': first('implements Extra') }))).toBe(3);
  expect(typesOf(edit({ 'src/a.ts': first('') }))).toBe(2);
});

test('a global type follows an edit of what it extends', () => {
  const { edit } = start({
    'src/roles.ts': 'export interface Role {}\nexport interface Kind {}',
    'src/globals.d.ts':
      "import { Kind } from './roles';\ndeclare global { interface Gadget extends Kind {} }",
    ...NODE_TYPES,
    'src/lamp.ts': service('Lamp', 'implements Gadget {}'),
  });
  const analysis = edit({
    'src/roles.ts': 'export interface Role {}\nexport interface Kind extends Role {}',
  });
  expect(blueprintsOf(analysis).get('lamp').types).toHaveLength(4);
});

test('an annotation that is first looked into after an edit sees the files as they are then', () => {
  const names = (kind) => `import { A, B } from './kinds';\nexport type Wanted = ${kind};`;
  const gate = (mark) => `import { Service } from 'prewire';\n${mark} export class Gate {}`;
  const { edit } = start({
    'src/kinds.ts': `${service('A')}\nexport class B {}`,
    'src/names.ts': names('B'),
    'src/early.ts': service('Early', '{ constructor(own?: Wanted) {} }', "import { Wanted } from './names';"),
    'src/gate.ts': gate(''),
    'src/late.ts': `import { ConditionalOnBean, Service } from 'prewire';
      import type { Wanted } from './names';
      @ConditionalOnBean({ name: 'gate' }) @ConditionalOnBean<Wanted>() @Service() export class Late {}`,
  });
  expect(
    blueprintsOf(edit({ 'src/names.ts': names('A'), 'src/gate.ts': gate('@Service()') })).has('late'),
  ).toBe(true);
});
