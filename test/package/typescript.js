import path from 'node:path';
import { packageRoot } from '../support/app.js';

export const TSC = {
  6: path.join(packageRoot, 'node_modules/typescript/bin/tsc'),
  7: path.join(packageRoot, 'node_modules/typescript7/bin/tsc'),
};

/** Uses every entry point. It needs neither Node's types nor a bundler's. */
export const TYPED_APPLICATION = {
  'src/main.ts': `import { Application, Autowired, Bean, PostConstruct, Service, lookup, run, type Qualifier } from 'prewire';

interface Clock { now(): number }

@Service() class Greeter {
  @Autowired() spare!: Clock;
  constructor(readonly clock: Qualifier<'clock', Clock>) {}
  @PostConstruct() greet(): void { console.log('time', this.clock.now()); }
}

@Application() class App {
  @Bean() clock(): Clock { return { now: () => 12 }; }
}

const context = await run(App);
// @ts-expect-error A bean has its class's type, and not \`any\`.
context.get(Greeter).absent;
console.log(lookup<Clock>(context).now());
`,
  'tools.ts': `import type { Condition } from 'prewire/build';
import { compile } from 'prewire/compiler';
import rollup from 'prewire/rollup';
import vite, { type Options } from 'prewire/vite';

const options: Options = { profiles: ['prod'] };
export const plugins = [rollup(options), vite(options)];
export const line: number | undefined = (await compile()).diagnostics[0]?.line;
export type Mine = Condition;
`,
};

export function tsconfig(experimentalDecorators) {
  const options = { strict: true, target: 'es2022', module: 'nodenext', types: [], noEmit: true };
  return { compilerOptions: { ...options, experimentalDecorators }, include: ['src', 'tools.ts'] };
}
