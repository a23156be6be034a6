import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

/** A bean's file, which says when it is evaluated and when the bean is built. */
const bean = (name, { imports = '', parameters = '', type = '' } = {}) => ({
  [`src/${name}.ts`]: `import { Service, type Lazy } from 'prewire';
    ${imports}
    console.log('load ${name}');
    @Service() export class ${name} ${type && `implements ${type}`} {
      constructor(${parameters}) { console.log('new ${name}'); }
    }`,
});
const EXPORTER = { imports: "import type { Exporter } from './index';", type: 'Exporter' };

test.each([
  ['main.mjs', []],
  ['main.cjs', ['--format', 'cjs', '--minify']],
  ['main.mjs', ['--code-cache']],
])('%s %j loads and builds each lazy bean, and what only it needs, on first use', (file, flags) => {
  const app = createApp({
    'src/index.ts': `export interface Exporter {}
      ${['Clock', 'Fonts', 'Ink', 'Pdf', 'Png', 'Csv', 'Xml'].map((name) => `export * from './${name}';`).join('\n')}`,
    ...bean('Clock'),
    ...bean('Fonts'),
    ...bean('Ink'),
    ...bean('Pdf', {
      imports: "import { Clock, Fonts, Ink, Png } from './index';",
      parameters: 'clock: Clock, fonts: Fonts, ink: Ink, readonly png: Lazy<Png>',
    }),
    ...bean('Png', {
      imports: "import { Fonts, Pdf } from './index';",
      parameters: 'fonts: Fonts, readonly pdf: Lazy<Pdf>',
    }),
    ...bean('Csv', EXPORTER),
    ...bean('Xml', EXPORTER),
    'src/main.ts': `import { Application, Component, toHandler, type Lazy } from 'prewire';
      import { Clock, Png, type Exporter } from './index';
      @Component() class Handler {
        constructor(clock: Clock, private png: Lazy<Png>, private exporters: Lazy<Exporter[]>) {}
        async handle() {
          console.log('png');
          const [png, again] = await Promise.all([this.png(), this.png()]);
          console.log('pdf');
          const isSame = png === again && (await (await png.pdf()).png()) === png;
          console.log('exporters');
          console.log(isSame, (await this.exporters()).map((one) => one.constructor.name).join());
        }
      }
      @Application() class App {}
      toHandler(App, Handler)();`,
  }).build(...flags);
  const { stdout, stderr } = app.node([`dist/${file}`]);
  expect(stderr).toBe('');
  const steps = stdout.split(/^(?:png|pdf|exporters)$/m).map((step) => step.trim().split('\n').sort());
  expect(steps).toEqual([
    ['load Clock', 'new Clock'],
    ['load Fonts', 'load Png', 'new Fonts', 'new Png'],
    ['load Ink', 'load Pdf', 'new Ink', 'new Pdf'],
    ['load Csv', 'load Xml', 'new Csv', 'new Xml', 'true Csv,Xml'],
  ]);
  const scripts = fs.readdirSync(app.path('dist')).filter((name) => name.endsWith('js'));
  expect(scripts.filter((name) => app.read(`dist/${name}`).includes('load Fonts'))).toHaveLength(1);
  expect(app.read(`dist/${file}`)).not.toMatch(/load (?!Clock)[A-Z]/);
});
