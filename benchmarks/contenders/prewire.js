import { importsOf } from '../harness/sources.js';

export const prewire = {
  name: 'prewire',
  bean: () => ({ header: "import { Service } from 'prewire';", decorator: '@Service()' }),
  main: (_beans, root) => `import { Application, run } from 'prewire';
${importsOf([root])}
@Application()
class App {}
const context = await run(App);
const root = context.get(${root.className});`,
};
