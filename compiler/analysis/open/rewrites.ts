/** Rewrites a module's calls without knowing their applications, so that the module outlives a rewiring. */
import type { Rewrite } from '../../emit/edits.js';
import { quote } from '../../emit/literal.js';
import { shippableIn, shippedBy } from '../../emit/modules/shipped.js';
import type { View } from '../../emit/modules/views.js';
import type { OpenOptions } from '../../model.js';
import type { CallSite } from '../../source/model.js';
import type { Sources } from '../../source/sources.js';
import { replaceHead, rewriteLookup, type Calls, type Start } from '../calls.js';
import { callsOf, placeOf } from './test-call.js';

const CLASSES = '__prewire_classes';

export function openRewrites(
  sources: Sources,
  view: View,
  { starts, lookups }: ReturnType<Calls['in']>,
  { forTests, specifierOf }: OpenOptions,
): Rewrite[] {
  const { file, module } = view;
  const [tests, replacements] = ['runTest', 'replace'].map((name) =>
    forTests ? callsOf(sources, module, name) : [],
  );
  const [first, ...others] = [
    ...starts.map((start, index) =>
      rewriteStart(sources, start, specifierOf({ file, index }, false), forTests),
    ),
    ...tests!.map((site, index) => {
      const load = `(settings) => import(/* @vite-ignore */ ${quote(specifierOf({ file, index }, true))} + settings)`;
      return passAsThis(sources, site, `{ classes: ${CLASSES}, load: ${load} }`);
    }),
  ];
  return [
    ...(first ? [{ ...first, statements: [...first.statements, handOver(sources, view)] }] : []),
    ...others,
    ...replacements!.map((site) => passAsThis(sources, site, quote(placeOf(sources, site)))),
    ...lookups.map((lookup) => rewriteLookup(sources, lookup)),
  ];
}

/** A test that imports the module for its root class must not load every bean by that. */
function rewriteStart(
  sources: Sources,
  { site, handler }: Start,
  specifier: string,
  isLazy: boolean,
): Rewrite {
  const name = `__prewire_wiring_${site.location.start}`;
  const statement =
    isLazy && !handler
      ? `async function ${name}(...args) { return await (await import(${quote(specifier)})).default(...args); }`
      : `import ${name} from ${quote(specifier)};`;
  return {
    replacements: [replaceHead(sources, site, handler ? 2 : 1, `${name}(${CLASSES}`)],
    statements: [statement],
  };
}

function passAsThis(sources: Sources, site: CallSite, value: string): Rewrite {
  const { file, start, end } = site.callee.location;
  const callee = sources.textOf(file)!.slice(start, end);
  return { replacements: [replaceHead(sources, site, 0, `${callee}.call(${value}`)], statements: [] };
}

/** Getters, since a wiring takes only some of the names, and the others may not be initialised yet. */
function handOver(sources: Sources, view: View): string {
  const hoists = shippableIn(view, shippedBy(sources, view.module));
  const names = [...view.outline.declarations.keys(), ...hoists.map(({ name }) => name)];
  const getters = names
    .filter((name) => name !== 'default')
    .map((name) => `get ${name}() { return ${name}; }`);
  return `function ${CLASSES}() { return { ${getters.join(', ')} }; }`;
}
