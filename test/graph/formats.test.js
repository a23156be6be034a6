import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';
import { ODD, ODD_NAMES, SHOP, SHOP_ENTRIES, shown } from './fixtures.js';

/** Each line as `from -> to`, by the first lines of the labels, with a caption and `~>` for a dashed line. */
function linesOf({ labels, edges }) {
  return edges.map(({ from, to, dashed, caption }) =>
    [labels.get(from)[0], dashed ? '~>' : '->', labels.get(to)[0], caption].filter(Boolean).join(' '),
  );
}

function readMermaid(text) {
  const decode = (label) => label?.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code));
  const nodes = [...text.matchAll(/^ +(\w+)\(?\["([^"]*)"\]\)?$/gm)];
  const edges = [...text.matchAll(/^ +(\w+) (-->|-\.->)(?:\|"([^"]*)"\|)? (\w+)$/gm)];
  return {
    labels: new Map(nodes.map(([, id, label]) => [id, label.split('<br>').map(decode)])),
    edges: edges.map(([, from, kind, caption, to]) => ({
      from,
      to,
      dashed: kind !== '-->',
      caption: decode(caption),
    })),
  };
}

function readDot(text) {
  const decode = (label) => JSON.parse(label).replaceAll('&amp;', '&').split('\n');
  const nodes = [...text.matchAll(/^ +(\w+) \[label=("(?:[^"\\]|\\.)*")(?:, .*)?\];$/gm)];
  const edges = [...text.matchAll(/^ +(\w+) -> (\w+)(?: \[(style=dashed)?(?:, )?(?:label=(".*"))?\])?;$/gm)];
  return {
    labels: new Map(nodes.map(([, id, label]) => [id, decode(label)])),
    edges: edges.map(([, from, to, dashed, caption]) => ({
      from,
      to,
      dashed,
      caption: caption && decode(caption)[0],
    })),
  };
}

const FORMATS = [
  { format: 'mermaid', read: readMermaid, group: /subgraph a\d\["(\w+)/g },
  { format: 'dot', read: readDot, group: /subgraph cluster_a\d \{\n +label="(\w+)/g },
];

test.each(FORMATS)(
  '$format has the beans, needs and starts of several entries',
  ({ format, read, group }) => {
    const { stdout, stderr } = createApp(SHOP).cli('graph', ...SHOP_ENTRIES, '--format', format);
    expect(stderr).toBe('');
    expect([...stdout.matchAll(group)].map(([, root]) => root)).toEqual(['Shop', 'Tool']);
    const graph = read(stdout);
    expect(linesOf(graph).sort()).toEqual([
      'browse -> store',
      'card -> store',
      'exporter -> disk if sink=disk',
      'exporter -> net if sink=net',
      'exporter ~> exporter Provider',
      'pay -> card',
      'pay ~> basket Provider',
      'run -> exporter',
      'toHandler -> browse',
      'toHandler -> pay',
    ]);
    expect([...graph.labels.values()]).toEqual(
      expect.arrayContaining([
        ['basket', 'prototype'],
        ['invoice', 'in no slice'],
        ['toHandler', 'src/pay.ts:4'],
        ['store'],
      ]),
    );
  },
);

test.each(FORMATS)('odd names stay text in $format', ({ format, read }) => {
  const { stdout } = createApp(ODD).cli('graph', '--format', format);
  const graph = read(stdout);
  expect([...graph.labels.values()].flat()).toEqual(['app', ...ODD_NAMES.map(shown)]);
  expect(graph.edges).toHaveLength(ODD_NAMES.length - 1);
  // Mermaid gives these a meaning even between quotes.
  if (format === 'mermaid') expect(stdout).not.toMatch(/[<&`*_$%:]|direction TB/);
});

test('--out takes its format from the extension, and gives the same bytes in any folder', () => {
  const [app, other] = [createApp(ODD), createApp(ODD)];
  const { applications } = JSON.parse(app.cli('graph', '--json').stdout);
  expect(applications[0].beans.map(({ name }) => name)).toEqual(['app', ...ODD_NAMES]);

  expect(app.cli('graph', '--out', 'out/g.json')).toMatchObject({
    stdout: '',
    stderr: 'Wrote out/g.json with 9 beans\n',
  });
  expect(JSON.parse(app.read('out/g.json'))).toEqual({ applications });

  const { files } = JSON.parse(app.cli('graph', '--out', 'g.HTML', '--json').stdout);
  expect(files).toEqual([{ path: 'g.HTML', bytes: fs.statSync(app.path('g.HTML')).size }]);
  expect(app.read('g.HTML')).toBe(other.cli('graph', '--format', 'html').stdout);
  expect(app.cli('graph').stdout).toMatch(/^flowchart LR\n/);
});

test('a graph replaces no source, and errors leave the earlier graph', () => {
  const app = createApp({ ...ODD, 'application.json': {}, 'graph.dot': 'earlier' });
  for (const file of ['src/main.ts', 'application.json', 'package.json']) {
    const before = app.read(file);
    const { status, stderr } = app.cli('graph', '--out', file);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringContaining('error[unwritable-file]'),
    });
    expect(app.read(file)).toBe(before);
  }
  expect(app.cli('graph', '--json', '--format', 'dot')).toMatchObject({ status: 2, stdout: '' });

  app.write({ 'src/main.ts': ODD['src/main.ts'].replace(/^@Service.*class B0.*$/m, 'class B0 {}') });
  const { status, stderr } = app.cli('graph', '--out', 'graph.dot');
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('error[missing-bean]') });
  expect(app.read('graph.dot')).toBe('earlier');
});
