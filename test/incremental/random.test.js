import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import { createRandom } from '../support/random.js';
import { observe, seeds, watch } from './support.js';

const STEPS = 60;
const FOLDERS = ['a', 'b', 'c/d'];

/** An application as data. `files` prints it, and gives the same text for the parts that are unchanged. */
class Model {
  services = [];
  settings = { greeting: 'hello', feature: 'true', file: 'application.yml' };
  alias = 'one';
  starter = 'absent';
  /** By file: what a careless moment has made of it. */
  damage = new Map();
  #count = 0;

  constructor(random) {
    this.random = random;
    for (let index = 0; index < 6; index++) this.add();
  }

  add() {
    const id = this.#count++;
    const service = { id, file: `s${id}`, folder: this.random.pick(FOLDERS), padding: 0, body: 0 };
    this.services.push(service);
    this.rewire(service);
  }

  rewire(service) {
    const { random } = this;
    const earlier = this.services.filter(({ id, mark }) => id < service.id && mark !== 'none');
    service.mark = random.pick(['plain', 'plain', 'plain', 'conditional', 'factory', 'none']);
    service.needs = random
      .shuffle(earlier)
      .slice(0, random.int(3))
      .map((other) => ({ other, way: random.pick(['class', 'barrel', 'type']) }));
  }

  remove(isGone) {
    this.services = this.services.filter((service) => !isGone(service));
    for (const service of this.services) service.needs = service.needs.filter(({ other }) => !isGone(other));
  }

  files() {
    const { services, settings } = this;
    const separator = settings.file.endsWith('yml') ? ': ' : '=';
    const files = {
      'tsconfig.json': JSON.stringify({
        compilerOptions: { paths: { '#store': [`./src/${this.alias}.ts`] } },
      }),
      [settings.file]: `greeting${separator}${settings.greeting}\nfeature${separator}${settings.feature}\n`,
      'src/main.ts': MAIN,
      'src/one.ts': STORE,
      'src/two.ts': STORE,
      'src/barrel.ts': services.map((service) => `export * from './${pathOf(service)}';\n`).join(''),
      'src/types.ts': services.map(({ id }) => `export interface Api${id} { run(): unknown }\n`).join(''),
      ...starterFiles(this.starter),
      ...Object.fromEntries(services.map((service) => [`src/${pathOf(service)}.ts`, serviceText(service)])),
    };
    for (const [file, share] of this.damage) {
      if (share === 0) delete files[file];
      else if (file in files) files[file] = files[file].slice(0, files[file].length * share);
    }
    return files;
  }
}

const MAIN = `import { Application, run, type Value } from 'prewire';
import { Store } from '#store';
@Application() class App { constructor(store: Store, greeting: Value<'\${greeting}'>) {} }
await run(App);`;

const STORE = "import { Service } from 'prewire';\n@Service() export class Store {}";

function starterFiles(name) {
  if (name === 'absent') return { 'package.json': '{ "name": "app", "type": "module" }' };
  const description = `import { AutoConfiguration, Bean } from 'prewire';
@AutoConfiguration() export class Auto { @Bean() ${name}(): Date { return new Date(); } }`;
  return {
    'package.json': '{ "name": "app", "type": "module", "dependencies": { "starter": "1" } }',
    'node_modules/starter/package.json': JSON.stringify({
      name: 'starter',
      type: 'module',
      exports: './index.js',
      prewire: { manifest: './prewire.json' },
    }),
    'node_modules/starter/index.js': 'export class Auto { first() {} second() {} }',
    'node_modules/starter/prewire.json': JSON.stringify({
      version: 1,
      autoConfigurations: [{ module: 'index.js', name: 'Auto' }],
      hooks: [],
      modules: { 'index.js': description },
    }),
  };
}

function pathOf({ folder, file }) {
  return `${folder}/${file}`;
}

function serviceText({ id, folder, mark, needs, padding, body }) {
  const up = '../'.repeat(folder.split('/').length);
  const typeOf = ({ other, way }) => `${way === 'type' ? 'Api' : 'Service'}${other.id}`;
  const sourceOf = ({ other, way }) => ({ class: pathOf(other), barrel: 'barrel', type: 'types' })[way];
  const imports = needs.map((need) => `import { ${typeOf(need)} } from '${up}${sourceOf(need)}';\n`);
  const parameters = needs.map((need, index) => `p${index}?: ${typeOf(need)}`).join(', ');
  const marks = {
    plain: '@prewire.Service()',
    conditional: "@prewire.Service() @prewire.ConditionalOnProperty('feature')",
  };
  const factory = `@prewire.Configuration() export class Config${id} {
  @prewire.Bean() made${id}(${parameters}) { ${'void 0; '.repeat(body)}return new Service${id}(); }
}`;
  return `${'// größer\n'.repeat(padding)}import * as prewire from 'prewire';
import type { Api${id} } from '${up}types';
${imports.join('')}
/** Version ${padding}. */
${marks[mark] ?? ''} export class Service${id} implements Api${id} {
  constructor(${parameters}) {}
  run() { ${'console.log("é");\n'.repeat(body)}return ${body} + this.#own(); }
  #own() { return ${id}; }
}
${mark === 'factory' ? factory : ''}`;
}

function editsOf(model, random) {
  const some = () => random.pick(model.services) ?? { needs: [] };
  const body = () => (some().body = random.int(5));
  const comment = () => (some().padding = random.int(5));
  const light = [body, comment];
  const heavy = [
    () => model.add(),
    () => model.add(),
    () => model.rewire(some()),
    () => model.rewire(some()),
    () => (some().file += 'x'),
    () => (some().folder = random.pick(FOLDERS)),
    (gone = some()) => model.remove((service) => service === gone),
    (gone = some().folder) => model.remove((service) => service.folder === gone),
    () => (model.settings.greeting += '!'),
    () => (model.settings.feature = random.pick(['true', 'false'])),
    () => (model.settings.file = random.pick(['application.yml', 'config/application.properties'])),
    () => (model.alias = random.pick(['one', 'two'])),
    () => (model.starter = random.pick(['absent', 'first', 'second'])),
  ];
  const damage = () =>
    model.damage.set(random.pick(Object.keys(model.files())), random.pick([0, random.next()]));
  return { light, heavy, damage };
}

/** Makes the disk match, and names each change as some watcher would: by the file, or by its folder alone. */
function apply(app, { project }, before, after, random) {
  for (const name of new Set([...Object.keys(before), ...Object.keys(after)])) {
    if (before[name] === after[name]) continue;
    const folder = name.replace(/[^/]*$/, '');
    const isEmptied = !Object.keys(after).some((other) => other.startsWith(folder));
    if (name in after) app.write({ [name]: after[name] });
    else fs.rmSync(app.path(isEmptied ? folder : name), { recursive: true, force: true });
    project.invalidate(app.path(isEmptied || random.chance(0.1) ? folder : name));
  }
}

test.each(seeds(3))('after random edits, the analysis is that of a cold start (seed %i)', (seed) => {
  const random = createRandom(seed);
  const model = new Model(random);
  const { light, heavy, damage } = editsOf(model, random);
  let files = model.files();
  const app = createApp(files);
  const watched = watch(app);
  let previous = watched.analyse();
  const counts = { reused: 0, redone: 0, broken: 0 };
  const lacksKind = () => Object.values(counts).some((count) => count <= 3);

  for (let step = 0; step < STEPS || (lacksKind() && step < 3 * STEPS); step++) {
    model.damage.clear();
    const edits = random.chance(0.5) ? light : [...light, ...heavy];
    for (let left = random.pick([1, 1, 2, 12]); left > 0; left--) random.pick(edits)();
    if (random.chance(0.2)) damage();
    const edited = model.files();
    apply(app, watched, files, edited, random);
    files = edited;

    const [analysis, cold] = [watched.analyse(), watched.cold()];
    expect(analysis.files, `step ${step}`).toEqual(expect.arrayContaining(cold.files));
    expect(observe(app, analysis), `step ${step}`).toEqual(observe(app, cold));
    counts[cold.hasErrors ? 'broken' : analysis.entryPoints === previous.entryPoints ? 'reused' : 'redone'] +=
      1;
    previous = analysis;
  }
  for (const [kind, count] of Object.entries(counts)) expect(count, kind).toBeGreaterThan(3);
});
