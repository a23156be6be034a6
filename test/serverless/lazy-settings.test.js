import { expect, test } from 'vitest';
import { createApp } from '../support/app.js';

test("a lazy bean's settings are checked at the start without loading their file", () => {
  const app = createApp({
    'src/pdf.ts': `import { ConfigurationProperties, PostConstruct, Service } from 'prewire';
      console.log('loaded');
      @ConfigurationProperties('pdf') class Settings {
        pages!: number; font = 'serif'; sizes = [1];
        @PostConstruct() show() { console.log(this.pages, this.font, this.sizes.join()); }
      }
      @Service() export class Pdf { constructor(settings: Settings) {} }`,
    'src/main.ts': `import { Application, run, Service, type Lazy } from 'prewire';
      import type { Pdf } from './pdf';
      @Service() class Reports { constructor(readonly pdf: Lazy<Pdf>) {} }
      @Application() class App {}
      const context = await run(App);
      console.log('started');
      await context.get(Reports).pdf();`,
  }).build();
  expect(app.output({ env: { PDF_PAGES: '2', PDF_SIZES: '3,4' } })).toEqual([
    'started',
    'loaded',
    '2 serif 3,4',
  ]);
  const { stdout, stderr } = app.start({ env: { PDF_SIZES: 'x' } });
  expect(stdout).toBe('');
  expect(stderr).toMatch(/pdf\.pages: is not set.*\n.*pdf\.sizes: 'x' is not a number/);
});
