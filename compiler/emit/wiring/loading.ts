/** Prints the statements that load the chosen branch's code at once, and each chunk's on demand. */
import path from 'node:path';
import { remember } from '../../memo.js';
import { quote } from '../literal.js';
import type { Home } from './imports.js';
import { block, guarded, object } from './layout.js';
import type { ModuleCode } from './module-code.js';
import type { WiringRequest } from './print.js';

/** Adds the modules that it loads to `modules`. Call it once the beans are printed. */
export function printLoading(
  code: ModuleCode,
  request: WiringRequest,
  modules: Map<string, string>,
): { branches: string[]; chunks: string[] } {
  const loaders = loadersByHome(code, request);
  const loaded = code.imports.loaded();
  const statementsOf = (home: Home): string[] => {
    const own = loaded.get(home);
    const specifier = own && quote(addModule(modules, request.id, home, own.code));
    // A configuration's own imports follow, since the function that loads them may have come with it.
    const calls = [...(loaders.get(home) ?? [])].map((loader) => `await ${loader}();`);
    return own ? [`(${object(own.locals)} = await import(${specifier}));`, ...calls] : calls;
  };

  const locals = new Set([...loaded.values()].flatMap((home) => home.locals));
  const branches = [...code.branchHomes].flatMap(([when, home]) =>
    statementsOf(home).map((statement) => guarded(code.when(when), statement)),
  );
  const chunks = [...new Set(code.plan.chunks.homes.values())].map((home) => {
    const statements = statementsOf(home);
    const slot =
      statements.length > 0
        ? `${code.feature('slots')}.chunk(async () => ${block(statements)})`
        : 'undefined';
    return `const ${code.chunk(home)} = ${slot};`;
  });
  return { branches: [...(locals.size > 0 ? [`let ${[...locals].join(', ')};`] : []), ...branches], chunks };
}

function loadersByHome(code: ModuleCode, { lateImports }: WiringRequest): Map<Home, Set<string>> {
  const loaders = new Map<Home, Set<string>>();
  for (const [node, imports] of lateImports ?? []) {
    const { file } = node.definition.location;
    for (const { loader } of imports) {
      const local = code.forBean(node, () => code.value({ kind: 'declared', file, name: loader }));
      const home = code.plan.chunks.homes.get(node) ?? code.branchHomes.get(node.branches)!;
      remember(loaders, home, () => new Set()).add(local);
    }
  }
  return loaders;
}

/** Gives the specifier by which the wiring imports it. */
function addModule(modules: Map<string, string>, wiringId: string, home: Home, text: string): string {
  const stem = `${wiringId.replace(/\.prewire\.js$/, '')}.${home.name.replace(/[^\w-]+/g, '-')}`;
  let id = `${stem}.prewire.js`;
  for (let count = 2; modules.has(id); count++) id = `${stem}-${count}.prewire.js`;
  modules.set(id, text);
  return `./${path.basename(id)}`;
}
