// node benchmarks/publish.js: puts the saved results of all suites into docs/performance.md and its chart.
import fs from 'node:fs';
import { renderChart } from './harness/chart.js';
import { machineInWords } from './harness/report.js';
import { renderTable, targetTable } from './harness/tables.js';

const RESULTS = new URL('results/', import.meta.url);
const PAGE = new URL('../docs/performance.md', import.meta.url);
const CHART = new URL('../docs/performance.svg', import.meta.url);
/** The others follow by name. */
const LEADING = ['functions-node20.json', 'functions-node24.json', 'startup.json', 'handler.json'];

const files = fs.existsSync(RESULTS) ? fs.readdirSync(RESULTS).filter((name) => name.endsWith('.json')) : [];
if (files.length === 0) {
  console.error('publish: there are no results; run `npm run bench` first');
  process.exit(1);
}
const suites = [...new Set([...LEADING.filter((name) => files.includes(name)), ...files.sort()])].map(
  (name) => JSON.parse(fs.readFileSync(new URL(name, RESULTS), 'utf8')),
);
const tables = suites.flatMap((suite) => suite.tables);
const machines = new Set(suites.map(({ machine }) => machineInWords(machine)));

const sections = {
  targets: [
    `Measured on ${[...machines].join(', and on ')}.`,
    renderTable(targetTable(suites.flatMap((suite) => suite.targets))),
    '![Bar charts of the main tables below](performance.svg)',
  ],
  tables: tables.flatMap((table) => [`### ${table.title}`, renderTable(table)]),
};

let page = fs.readFileSync(PAGE, 'utf8');
for (const [name, parts] of Object.entries(sections)) {
  const between = new RegExp(`(<!-- ${name}:start -->)[^]*(<!-- ${name}:end -->)`);
  if (!between.test(page)) throw new Error(`docs/performance.md has lost its '${name}' markers`);
  page = page.replace(between, (_, start, end) => [start, ...parts, end].join('\n\n'));
}
fs.writeFileSync(CHART, renderChart(tables.filter((table) => table.chart)));
fs.writeFileSync(PAGE, page);
console.log(`Wrote docs/performance.md and docs/performance.svg from ${files.join(', ')}`);
