import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export function describeMachine() {
  return {
    node: process.versions.node,
    system: `${os.type()} ${os.arch()}`,
    processor: os.cpus()[0]?.model ?? 'unknown processor',
    cores: os.availableParallelism(),
  };
}

/** Prints a Markdown table. The first column is set left and the others, which hold figures, right. */
export function printTable(title, headings, rows) {
  const widths = headings.map((_, column) =>
    Math.max(...[headings, ...rows].map((row) => row[column].length)),
  );
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  const rule = widths.map((width, column) => (column === 0 ? '-' : ':').padStart(width, '-'));
  const lines = [headings, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}

/** Gives the path that it wrote. */
export function saveResults(suite, data) {
  const file = fileURLToPath(new URL(`../results/${suite}.json`, import.meta.url));
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, `${JSON.stringify(data, undefined, 2)}\n`);
  return path.relative('.', file);
}
