import { importsOf } from '../harness/sources.js';

/** Singleton is its default scope. A statement for each bean, because one long chain overflows parsers. */
export const typedInject = {
  name: 'typed-inject',
  bean: ({ dependencies }) => ({
    member: `static inject = ${JSON.stringify(dependencies.map((other) => other.name))} as const;`,
  }),
  main: (beans, root) => `import { createInjector } from 'typed-inject';
${importsOf(beans)}
let injector: any = createInjector();
${beans.map((bean) => `injector = injector.provideClass('${bean.name}', ${bean.className});`).join('\n')}
const root = injector.resolve('${root.name}');`,
};
