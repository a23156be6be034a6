import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { packageRoot } from '../support/app.js';

const { exports } = JSON.parse(fs.readFileSync(path.join(packageRoot, 'package.json'), 'utf8'));

// A released name stays for good, so adding one is a decision: `npx vitest run exports -u` records it.
test('the public names are those on record', async () => {
  const entries = Object.entries(exports)
    .filter(([name]) => !/^\.\/(internal|package\.json)/.test(name))
    .map(([name, file]) => [name, path.join(packageRoot, file.replace(/\.js$/, '.d.ts'))]);
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const lines = entries.flatMap(([name, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) => `prewire${name.slice(1)} ${symbol.name}\n`)
      .sort(),
  );
  await expect(lines.join('')).toMatchFileSnapshot('exports.txt');
});
