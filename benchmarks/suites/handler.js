// From import to the first answer of a handler that needs about a tenth of the beans.
import { handWritten, prewire } from '../contenders/index.js';
import { buildWithPrewire, buildWithRolldown, buildWithWarmCache, writeProject } from '../harness/build.js';
import { createGraph, expectedResult, sliceOf } from '../harness/graph.js';
import { importsOf, projectFiles } from '../harness/sources.js';
import { compareStarts, ratio, startTable } from '../harness/starts.js';
import { formatCell } from '../harness/tables.js';

const ALL = 'all by hand';
const TENTH = 'the tenth by hand';

export async function run({ sizes = [1000], runs = 61 }) {
  const tables = [];
  const targets = [];
  for (const size of sizes) {
    const beans = createGraph(size);
    const slice = tenthOf(beans);
    const figures = compareStarts(await buildAll(beans, slice), runs);
    const title = `A handler that needs ${formatCell(slice.length)} of ${formatCell(size)} beans, median of ${runs}`;
    tables.push({ ...startTable(title, figures), chart: size === 1000 ? 'in process, ms' : undefined });
    if (size !== 1000) continue;
    targets.push(
      {
        measure: 'A handler that needs a tenth, against wiring all by hand',
        value: ratio(figures, prewire.name, ALL),
        atMost: 0.2,
      },
      {
        measure: 'The same, against wiring just that tenth by hand',
        value: ratio(figures, prewire.name, TENTH),
        atMost: 1.15,
      },
    );
  }
  return { tables, targets };
}

/** Of the slices of the beans nearest the root, the one that is closest to a tenth. */
function tenthOf(beans) {
  const distance = (slice) => Math.abs(slice.length - beans.length / 10);
  const slices = beans.slice(-256).map((bean) => sliceOf(beans, bean));
  return slices.reduce((best, slice) => (distance(slice) < distance(best) ? slice : best));
}

async function buildAll(beans, slice) {
  const root = slice.at(-1);
  const expected = expectedResult(slice);
  const project = (name, contender, main) =>
    writeProject(`handler/${beans.length}/${name}`, {
      ...projectFiles(contender, beans),
      'src/main.ts': main,
    });
  const byHand = async (name, wired, build = buildWithRolldown) => {
    const main = `${handWritten.main(wired, root)}
${handlerClass(root)}
const instance = new Handler(root);
export const handler = async () => instance.handle();`;
    const bundle = await build(project(name, handWritten, main));
    return { name, bundle, expected: { ...expected, built: wired.length } };
  };
  const main = `import { Application, Component, toHandler } from 'prewire';
${importsOf([root])}
${handlerClass(root, '@Component()')}
@Application()
class App {}
export const handler = toHandler(App, Handler);`;
  const folder = project(prewire.name, prewire, main);
  return [
    await byHand(ALL, beans),
    await byHand(`${ALL}, warm cache`, beans, buildWithWarmCache),
    await byHand(TENTH, slice),
    { name: prewire.name, bundle: buildWithPrewire(folder), expected },
    {
      name: 'prewire, --code-cache',
      bundle: buildWithPrewire(folder, ['--code-cache'], 'dist-cache'),
      expected,
    },
  ];
}

function handlerClass(root, decorator = '') {
  return `import { tally } from './tally';
${decorator}
class Handler {
  constructor(private root: ${root.className}) {}
  handle() {
    return { checksum: this.root.checksum, built: tally.built };
  }
}`;
}
