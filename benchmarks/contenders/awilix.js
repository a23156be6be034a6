import { importsOf, parameterOf } from '../harness/sources.js';

/** Proxy injection, the mode that survives minifying, from the build that leaves out the file loader. */
export const awilix = {
  name: 'awilix',
  bean: ({ dependencies }) => ({
    parameters:
      dependencies.length === 0
        ? ''
        : `{ ${dependencies.map((other) => other.name).join(', ')} }: { ${dependencies.map(parameterOf).join('; ')} }`,
  }),
  main: (beans, root) => `import { asClass, createContainer } from 'awilix/browser';
${importsOf(beans)}
const container = createContainer();
container.register({
${beans.map((bean) => `  ${bean.name}: asClass(${bean.className}, { lifetime: 'SINGLETON' }),`).join('\n')}
});
const root = container.resolve('${root.name}');`,
};
