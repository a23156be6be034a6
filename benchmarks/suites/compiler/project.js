// An application as a team would lay it out: folders of services, each with an interface and real methods.
import { createGraph } from '../../harness/graph.js';

const FILES_IN_A_FOLDER = 50;

/** By path. With `byHand`, no class has a decorator and the entry makes the `new` calls. */
export function projectFiles(size, { byHand = false } = {}) {
  const beans = createGraph(size);
  return {
    'package.json': JSON.stringify({ name: 'benchmark', type: 'module' }),
    'tsconfig.json': JSON.stringify({ compilerOptions: { target: 'es2022', module: 'preserve' } }),
    'src/shared.ts': SHARED,
    'src/main.ts': byHand ? wiredByHand(beans) : wiredByPrewire(beans.at(-1)),
    ...Object.fromEntries(beans.map((bean) => [`src/${pathOf(bean)}.ts`, serviceFile(bean, byHand)])),
  };
}

/** Two edits of one file in the middle of the graph, as `[text, replacement]`. */
export function editsOf(size) {
  const bean = createGraph(size)[Math.floor(size * 0.75)];
  const { className } = bean.dependencies[0];
  return {
    file: `src/${pathOf(bean)}.ts`,
    body: ['return total;', 'const rounded = Math.round(total);\n    return rounded + 1;'],
    parameters: ['constructor(', `constructor(private readonly added: ${className}, `],
  };
}

const SHARED = `export interface Order {
  readonly id: string;
  readonly lines: readonly { sku: string; price: number; quantity: number }[];
}

export class NotFound extends Error {}
`;

function pathOf({ name }) {
  return `feature${Math.floor(Number(name.replace(/\D+/, '')) / FILES_IN_A_FOLDER)}/${name}`;
}

function serviceFile({ className, name, salt, dependencies }, byHand) {
  const imports = dependencies.map((other) => `import { ${other.className} } from '../${pathOf(other)}';`);
  const parameters = dependencies.map((other) => `private readonly ${other.name}: ${other.className}`);
  const shares = dependencies.map((other) => `total += this.${other.name}.price(order) / 100;`);
  return `${byHand ? '' : "import { Service } from 'prewire';"}
${imports.join('\n')}
import { NotFound, type Order } from '../shared';

export interface ${className}Api {
  price(order: Order): number;
  find(id: string): Promise<Order>;
}

/** Prices and keeps the orders of ${name}. */
${byHand ? '' : '@Service()'}
export class ${className} implements ${className}Api {
  private readonly orders = new Map<string, Order>();

  constructor(${parameters.join(', ')}) {}

  price(order: Order): number {
    let total = ${salt};
    for (const line of order.lines) {
      if (line.quantity > 0) total += line.price * line.quantity;
    }
    ${shares.join('\n    ')}
    return total;
  }

  async find(id: string): Promise<Order> {
    const order = this.orders.get(id);
    if (!order) throw new NotFound(\`${name} has no order \${id}\`);
    return order;
  }

  save(order: Order): { id: string; skus: string[]; total: number } {
    this.orders.set(order.id, order);
    return { id: order.id, skus: order.lines.map((line) => line.sku), total: this.price(order) };
  }
}
`;
}

function wiredByPrewire(root) {
  return `import { Application, run } from 'prewire';
import { ${root.className} } from './${pathOf(root)}';

@Application()
class App {}

export const root = (await run(App)).get(${root.className});
`;
}

function wiredByHand(beans) {
  const imports = beans.map((bean) => `import { ${bean.className} } from './${pathOf(bean)}';`);
  const steps = beans.map(
    ({ name, className, dependencies }) =>
      `const ${name} = new ${className}(${dependencies.map((other) => other.name).join(', ')});`,
  );
  return [...imports, ...steps, `export const root = ${beans.at(-1).name};`].join('\n');
}
