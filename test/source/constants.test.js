import { expect, test } from 'vitest';
import { RuntimeValue } from '../../compiler/source/constant.ts';
import { openProject } from './support.js';

const SHARED = `export const names = { a: 'x', list: [1, 2] } as const; export enum E { A = 2, B, C = A | 8 }
  export class K { static readonly key = 'k' } export let loose = 1; export const loop: number = loop + 1;
  export const schema = { '~standard': { validate() {} } }; export const { a: picked } = names;`;

function valueOf(expression) {
  const main = `import * as all from './shared'; import { names, E, K, loose, loop, schema, picked } from './shared';
    import { gone } from 'absent'; class Use { value = ${expression} }`;
  return openProject({ 'shared.ts': SHARED, 'main.ts': main }).values()[0];
}

test.each([
  ['`${names.a}-${E.B}` + K.key + picked', 'x-3kx'],
  ['[...all.names.list, -E.C, 2n ** 3n]', [1, 2, -10, 8n]],
  ['{ ...names, a: undefined, [names.a]: /a/i } satisfies object', { a: undefined, list: [1, 2], x: /a/i }],
  ['(names as any).b?.c.d ?? (!names.a || names.list.length === 2 ? 1 : 0)', 1],
])('evaluates %s', (expression, value) => {
  expect(valueOf(expression)).toEqual(value);
});

test.each([
  ['loose', { reference: { kind: 'declared', exportName: 'loose' } }],
  ['schema', { reference: { name: 'schema' } }],
  ['loop', { reason: 'its value depends on itself' }],
  ['process.env.X + 1', { reference: undefined }],
  ['gone()', { missingModule: { specifier: 'absent' } }],
  ['names.constructor', {}],
])('%s is no constant', (expression, details) => {
  const value = valueOf(expression);
  expect(value).toBeInstanceOf(RuntimeValue);
  expect(value).toMatchObject(details);
});

test('knows decorators by what they import, and expands composed ones', () => {
  const { sources, declaration, failure } = openProject({
    'barrel.ts': `export { Service as Bean, annotation } from 'prewire'; export * as p from 'prewire';`,
    'main.ts': `import { Bean, annotation, p } from './barrel'; import { Gone } from 'absent';
      const Alias = Bean; function Service(): any {}
      const Feature = annotation(({ name, on = 'yes' } = { name: 'n' }, ...profiles) => {
        const key = \`f.\${name}.\${on}\`;
        return [Alias(key), p.Profile(...profiles)];
      }, { inherited: true });
      const Bad = annotation(() => [Service()]);
      @Feature(undefined, 'a', 'b') @Alias @Service() @Gone() @Bad() class Use {}`,
  });
  const sites = declaration('Use').decorators;
  const [feature, bare, foreign, gone, bad] = sites.map((site) => sources.decorator(site));
  const { args, parts } = feature.annotation.expand(feature);
  expect(args).toEqual([{ name: 'n' }, 'a', 'b']);
  expect(parts.map((part) => [part.annotation.id, ...part.args])).toEqual([
    ['prewire#Service', 'f.n.yes'],
    ['prewire#Profile', 'a', 'b'],
  ]);
  expect(feature.annotation).toMatchObject({ name: 'Feature', options: { inherited: true } });
  expect(bare).toBe(parts[0].annotation);
  expect([foreign, gone]).toEqual([undefined, undefined]);
  expect(sources.brokenImport(sites[3].expression).specifier).toBe('absent');
  expect(failure(() => bad.annotation.expand(bad))).toMatchObject({ code: 'not-constant', at: 'Service()' });
});

test('finds calls of renamed functions, but not of locals that hide them', () => {
  const { sources, module } = openProject({
    'barrel.ts': `export { run as start } from 'prewire';`,
    'main.ts': `import { start } from './barrel'; import * as p from 'prewire'; class App {}
      await start(App); function f(start: any) { start(App); return p.lookup<App>(null!); }`,
  });
  expect(module().calls.map((call) => [sources.calledFunction(call), call.topLevel])).toEqual([
    ['prewire#run', true],
    ['prewire#lookup', false],
  ]);
});
