import { importsOf, parameterOf } from '../harness/sources.js';

/** Explicit `@inject`, so that no type metadata is emitted on top of it. */
export const inversify = {
  name: 'InversifyJS',
  compilerOptions: { experimentalDecorators: true },
  bean: ({ dependencies }) => ({
    header: "import { inject, injectable } from 'inversify';",
    decorator: '@injectable()',
    parameters: dependencies.map((other) => `@inject(${other.className}) ${parameterOf(other)}`).join(', '),
  }),
  main: (beans, root) => `import { Container } from 'inversify';
${importsOf(beans)}
const container = new Container({ defaultScope: 'Singleton' });
${beans.map((bean) => `container.bind(${bean.className}).toSelf();`).join('\n')}
const root = container.get(${root.className});`,
};
