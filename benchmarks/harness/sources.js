// The TypeScript of a graph. Contenders differ only in how a class is marked, and in their entry.

/** One file a bean, the entry, and the project's own files, by path. */
export function projectFiles(contender, beans) {
  const compilerOptions = { target: 'es2022', module: 'preserve', ...contender.compilerOptions };
  return {
    'package.json': JSON.stringify({ name: 'benchmark', type: 'module' }),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'src/tally.ts': 'export const tally = { built: 0 };\n',
    'src/main.ts': `${contender.main(beans, beans.at(-1))}
import { tally } from './tally';
export const result = { checksum: root.checksum, built: tally.built };
`,
    ...Object.fromEntries(
      beans.map((bean) => [`src/${bean.name}.ts`, beanFile(bean, contender.bean?.(bean))]),
    ),
  };
}

export function importsOf(beans) {
  return beans.map(({ className, name }) => `import { ${className} } from './${name}';`).join('\n');
}

export function parameterOf({ name, className }) {
  return `${name}: ${className}`;
}

/** The methods never run. They give a class the weight of a small service, since loading code is the cost. */
function beanFile(bean, { header = '', decorator = '', member = '', parameters } = {}) {
  const { className, name, salt, dependencies } = bean;
  const checksum = dependencies.reduce(
    (sum, other) => `(Math.imul(${sum}, 31) + ${other.name}.checksum) | 0`,
    salt,
  );
  return `${header}
${importsOf(dependencies)}
import { tally } from './tally';

${decorator}
export class ${className} {
  ${member}
  readonly checksum: number;
  private readonly peers: { describe(depth: number): string }[];

  constructor(${parameters ?? dependencies.map(parameterOf).join(', ')}) {
    this.peers = [${dependencies.map((other) => other.name).join(', ')}];
    this.checksum = ${checksum};
    tally.built += 1;
  }

  describe(depth: number): string {
    if (depth === 0) return '${name}';
    return '${name}(' + this.peers.map((peer) => peer.describe(depth - 1)).join() + ')';
  }

  async handle(request: { id?: string; amount: number }): Promise<object> {
    if (request.id === undefined) throw new Error('${name} needs an id');
    return { id: request.id, total: request.amount * ${salt}, by: this.describe(1) };
  }
}
`;
}
