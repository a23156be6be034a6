// npm run bench -- [suite...] [--runs N] [--sizes A,B]
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { describeMachine, machineInWords, saveResults } from './harness/report.js';
import { renderTable, targetTable } from './harness/tables.js';

const suitesFolder = new URL('suites/', import.meta.url);
const known = fs
  .readdirSync(suitesFolder)
  .filter((file) => file.endsWith('.js'))
  .map((file) => file.replace(/\.js$/, ''))
  .sort();

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: 'string' }, sizes: { type: 'string' } },
  });
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new Error(`there is no suite '${unknown}'; the suites are: ${known.join(', ')}`);
  return {
    names: positionals.length > 0 ? positionals : known,
    settings: { runs: values.runs && count(values.runs), sizes: values.sizes?.split(',').map(count) },
  };
}

function count(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`'${text}' is not a positive whole number`);
  return Number(text);
}

let request;
try {
  request = readArguments();
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exit(2);
}

const machine = describeMachine();
console.log(machineInWords(machine));
for (const name of request.names) {
  const { run } = await import(new URL(`${name}.js`, suitesFolder));
  const { tables, targets = [], name: savedName = name } = await run(request.settings);
  for (const table of targets.length > 0 ? [...tables, targetTable(targets)] : tables) {
    console.log(`\n${table.title}\n\n${renderTable(table)}`);
  }
  console.log(`\nSaved ${saveResults(savedName, { machine, tables, targets })}`);
}
