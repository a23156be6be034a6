// The settings that docs/plugins.md gives for a fast start.
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { expect, test } from 'vitest';
import forEsbuild from '../../dist/plugins/esbuild.js';
import forVite from '../../dist/plugins/vite.js';
import { webApp } from '../starters/web/support.js';

const BUNDLERS = {
  Vite: (root) =>
    vite({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [forVite()],
      ssr: { noExternal: true },
      build: {
        ssr: 'src/main.ts',
        minify: true,
        rolldownOptions: { output: { keepNames: true, entryFileNames: 'main.mjs' } },
      },
    }),
  esbuild: (root) =>
    esbuild({
      absWorkingDir: root,
      entryPoints: ['src/main.ts'],
      outfile: 'dist/main.mjs',
      bundle: true,
      format: 'esm',
      platform: 'node',
      mainFields: ['module', 'main'],
      minify: true,
      keepNames: true,
      plugins: [forEsbuild()],
    }),
};

test.each(Object.keys(BUNDLERS))('%s bundles ES module builds, and filters get stand-ins', async (name) => {
  const app = webApp(
    `import { build } from 'dual';
    import { LambdaHandler } from 'prewire/web';
    @RestController() class Routes { @GetMapping('/') get() { return build; } }
    @Component() class Stamp implements WebFilter {
      async filter(_: WebExchange, next: () => Promise<Response>) {
        const response = await next();
        response.headers.set('x-stamp', 'on');
        return response;
      }
    }`,
    {
      end: `const { body, headers } = await toHandler(App, LambdaHandler)({ httpMethod: 'GET', path: '/' });
        console.log(body, headers['x-stamp'], (process as any).moduleLoadList.join().includes('undici'));`,
      files: {
        'node_modules/dual/package.json': { name: 'dual', main: 'cjs.js', module: 'es.js' },
        'node_modules/dual/cjs.js': "exports.build = 'cjs';",
        'node_modules/dual/es.js': "export const build = 'es';",
      },
    },
  );
  await BUNDLERS[name](app.root);
  expect(app.output()).toEqual(['es on false']);
});
