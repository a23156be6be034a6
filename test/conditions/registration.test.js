// Random configurations, against a plain statement of Spring's two passes that shares nothing with the compiler.
import { expect, test } from 'vitest';
import { createRandom } from '../support/random.js';
import { analyse, appOf, withImports } from '../wiring/support.js';

const FOLDERS = ['first', 'second', 'unscanned'];

/** A class imports only later ones, so there is no cycle. The first is the root. */
function randomClasses(random) {
  const size = 4 + random.int(7);
  const some = (most, make) => Array.from({ length: random.int(most + 1) }, (_, n) => make(n));
  const anyName = () => `c${random.int(size)}${random.pick(['', 'm0'])}`;
  const condition = () =>
    random.pick([
      ...Array(4).fill({}),
      { profile: random.pick(['prod', '!prod']) },
      { name: anyName(), present: true },
      { name: anyName(), present: false },
    ]);
  const classes = Array.from({ length: size }, (_, id) => ({
    name: `c${id}`,
    file: `${random.pick(FOLDERS)}/${random.int(100)}-${id}`,
    condition: id === 0 ? {} : condition(),
    methods: some(2, (n) => ({ name: `c${id}m${n}`, condition: condition() })),
  }));
  for (const [id, own] of classes.entries()) {
    const later = classes.slice(id + 1);
    own.imports = some(Math.min(3, later.length), () => ({
      how: random.pick(['plain', 'plain', 'ImportSelector', 'DeferredImportSelector']),
      target: random.pick(later),
    }));
  }
  Object.assign(classes[0], { file: 'main', scans: random.shuffle(FOLDERS.slice(0, 2)) });
  return classes;
}

function filesOf(classes) {
  const decorator = ({ profile, name, present }) =>
    profile
      ? `@Profile('${profile}')`
      : name
        ? `@ConditionalOn${present ? '' : 'Missing'}Bean({ name: '${name}' })`
        : '';
  const source = ({ name, file, condition, methods, imports, scans }) => {
    const lines = imports.flatMap(({ how, target }, n) => [
      `import { ${target.name} as ${how === 'plain' ? 'I' : 'T'}${n} } from '${file === 'main' ? '.' : '..'}/${target.file}';`,
      how === 'plain' ? '' : `class I${n} implements ${how} { selectImports() { return [T${n}] } }`,
    ]);
    return `${lines.join('\n')}
      @Configuration() ${decorator(condition)} @Import(${imports.map((_, n) => `I${n}`)})
      ${scans ? `@ComponentScan(${JSON.stringify(scans)})` : ''} export class ${name} {
        ${methods.map((own) => `@Bean() ${decorator(own.condition)} ${own.name}(): Date { return new Date() }`).join('\n')}
      } ${scans ? `await run(${name});` : ''}`;
  };
  return withImports(Object.fromEntries(classes.map((own) => [`src/${own.file}.ts`, source(own)])));
}

function expectedNames(classes) {
  const registry = new Set([classes[0].name]);
  const parses = ({ condition }) => condition.profile !== 'prod';
  const registers = (own) => {
    const { name, present } = own.condition;
    return parses(own) && (!name || (registry.has(name) && name !== own.name) === present);
  };

  /** Each class with its importers, of which a scanned one has none. */
  const listed = new Map();
  let deferred = [];
  const parse = (own, importer) => {
    if (!parses(own)) return;
    if (importer && listed.has(own))
      return void (listed.get(own).length > 0 && listed.get(own).push(importer));
    listed.delete(own);
    const hits = (own.scans ?? []).flatMap((folder) =>
      classes.filter(({ file }) => file.startsWith(folder)).sort((a, b) => (a.file < b.file ? -1 : 1)),
    );
    for (const hit of hits.filter(parses)) registry.add(hit.name);
    for (const hit of hits) parse(hit);
    for (const { how, target } of own.imports) {
      if (how === 'DeferredImportSelector' && deferred) deferred.push([target, own]);
      else parse(target, own);
    }
    listed.set(own, importer ? [importer] : []);
  };
  parse(classes[0]);
  const queue = deferred;
  deferred = undefined;
  for (const [target, importer] of queue) parse(target, importer);

  const decided = new Map();
  const isKept = (own) => {
    const importers = listed.get(own);
    if (!decided.has(own))
      decided.set(own, (importers.length === 0 || importers.some(isKept)) && registers(own));
    return decided.get(own);
  };
  for (const own of listed.keys()) {
    if (!isKept(own)) registry.delete(own.name);
    else
      for (const bean of [own, ...own.methods]) if (bean === own || registers(bean)) registry.add(bean.name);
  }
  return [...registry];
}

test("random configurations register as Spring's rules say", () => {
  for (let seed = 0; seed < 25; seed++) {
    const classes = randomClasses(createRandom(seed));
    const app = appOf({ ...filesOf(classes), 'src/first/.keep': '', 'src/second/.keep': '' });
    const { beans, hasErrors, text } = analyse(app);
    expect(hasErrors, `seed ${seed}\n${text}`).toBe(false);
    expect(beans, `seed ${seed}`).toEqual(expectedNames(classes));
  }
});
