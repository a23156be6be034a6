import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ParsingThread } from '../../compiler/source/parallel/parsing-thread.ts';
import { toParsed, withoutBodies } from '../../compiler/source/parallel/tree.ts';
import { parse, plainOptions } from '../../compiler/source/parse.ts';
import { summarise } from '../../compiler/source/summarise.ts';
import { forEachChild } from '../../compiler/source/summary/context.ts';
import { createApp, packageRoot } from '../support/app.js';

const binding = createRequire(import.meta.url)('@swc/core/binding.js');

function treeOf(text) {
  const options = Buffer.from(JSON.stringify(plainOptions('/a.ts', text)));
  return withoutBodies(binding.parseSync(text, options));
}

function restored(text) {
  const { program, restore } = toParsed(treeOf(text), text);
  const visit = (node) => {
    restore(node);
    delete node.part;
    forEachChild(node, visit);
  };
  visit(program);
  return program;
}

const AWKWARD = String.raw`abstract class A {
  strings() { return ['"]', "\\", '[[', '😀', '"type":"ClassMethod"', /[\]"]/]; }
  @Dec(function () { return [1]; }) decorated(a = function () { return 2; }) { return 3; }
  abstract none(): void;
  field = function () { return 4; };
  #nested() { class B { inner() { return [[]]; } } }
  get empty() {}
}`;

test("a tree whose methods' bodies were set apart is whole again once they are put back", () => {
  const folder = path.join(packageRoot, 'compiler/source/names');
  const texts = fs.readdirSync(folder).map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));
  for (const text of [AWKWARD, ...texts]) expect(restored(text)).toEqual(parse('/a.ts', text).program);
  // The decorated method keeps its body. If swc changes its layout, all do, and this shows it.
  expect(treeOf(AWKWARD).parts).toHaveLength(3);
});

test.each([
  ['calls', 'run(A)'],
  ['calls', 'return [...lookup<A>(context)]'],
  ['calls', 'new Wrapper(prewire.run(A))'],
  ['calls', 'renew (A)'],
  ['calls', 'démarrer /* now */ (A)'],
  ['calls', String.raw`\u0072un(A)`],
  ['calls', 'return () => class { m() { run(A); } }'],
  ['imports', "await import('./late')"],
  ['nestedDecorators', '@Dec class Inner {}'],
])('%s are found in a method that says: %s', (kind, body) => {
  const summaryOf = (statement, parsed) => {
    const text = `import { run, run as renew, run as démarrer, lookup } from 'prewire';
      import * as prewire from 'prewire';
      class A { async m(context) { ${statement}; } }`;
    return summarise('/a.ts', text, 'source', parsed?.(text));
  };
  const found = summaryOf(body)[kind];
  expect(found).toHaveLength(summaryOf('')[kind].length + 1);
  const viaTree = summaryOf(body, (text) => toParsed(treeOf(text), text))[kind];
  expect(viaTree.map(({ location }) => location)).toEqual(found.map(({ location }) => location));
});

test.skipIf(os.availableParallelism() < 2)(
  'the second thread parses what is plain, and hands the rest back',
  () => {
    const odd = ['let a = ;', 'export @Dec abstract class A {}', `let a = ${'['.repeat(50_000)}`];
    const app = createApp({ 'plain.ts': '\ufeffclass A { m() { return 1; } }' });
    const jobs = [
      { file: app.path('plain.ts') },
      { file: app.path('missing.ts') },
      ...odd.map((text) => ({ file: '/odd.ts', text })),
      ...Array.from({ length: 2000 }, () => ({ file: '/filler.ts', text: '' })),
    ];
    const answers = [];
    for (const job of new ParsingThread().parse(jobs)) {
      // The thread is never waited for, so this gives it time to answer.
      if (job.file === '/filler.ts') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
      else if (answers.push(job) === 5) break;
    }
    expect(answers[0]).toMatchObject({
      text: 'class A { m() { return 1; } }',
      tree: { parts: { length: 1 } },
    });
    expect(answers.slice(1)).toEqual(jobs.slice(1, 5));
  },
);

test('a project large enough for the second thread has its errors found, and runs once they are mended', () => {
  const count = 700;
  const service = (index, body) => `import { lookup, Service } from 'prewire';
    @Service() export class S${index} { value = ${index}; first(context) { ${body} } }`;
  const app = createApp({
    ...Object.fromEntries(
      Array.from({ length: count }, (_, index) => [`src/s${index}.ts`, service(index, '')]),
    ),
    'src/s1.ts': service(1, 'return +;'),
    'src/main.ts': `import { Application, run } from 'prewire';
      @Application() class App {}
      const context = await run(App);
      console.log(context.beanNames().length, context.get('s1').first(context));`,
  });
  const { diagnostics } = JSON.parse(app.cli('check', '--json').stdout);
  expect(diagnostics).toMatchObject([{ code: 'syntax-error', path: 'src/s1.ts' }]);

  app.write({
    'src/s1.ts': `import type { S2 } from './s2'; ${service(1, 'return lookup<S2>(context).value;')}`,
  });
  expect(app.build().output()).toEqual([`${count + 1} 2`]);
});
