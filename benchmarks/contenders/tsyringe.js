import { importsOf } from '../harness/sources.js';

/** With the smaller of reflect-metadata's two builds, which has no polyfills. */
export const tsyringe = {
  name: 'tsyringe',
  compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
  bean: () => ({ header: "import { singleton } from 'tsyringe';", decorator: '@singleton()' }),
  main: (_beans, root) => `import 'reflect-metadata/lite';
import { container } from 'tsyringe';
${importsOf([root])}
const root = container.resolve(${root.className});`,
};
