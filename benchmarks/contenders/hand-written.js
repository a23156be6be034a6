import { importsOf } from '../harness/sources.js';

const construct = ({ name, className, dependencies }) =>
  `const ${name} = new ${className}(${dependencies.map((other) => other.name).join(', ')});`;

export const handWritten = {
  name: 'hand-written',
  main: (beans, root) => `${importsOf(beans)}
${beans.map(construct).join('\n')}
const root = ${root.name};`,
};
