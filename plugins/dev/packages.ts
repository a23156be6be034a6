/** Sees to it that an application has one copy of each package, in a form that its environment can load. */
import type { DevEnvironment, Rollup } from 'vite';
import { packageImportIn } from '../../compiler/analysis/open/packages.js';
import { isInPackage } from '../../compiler/inputs.js';
import { InstalledPackages } from '../../compiler/library/installed.js';
import { dependenciesOf, type Package } from '../../compiler/library/package.js';

const BARE_SPECIFIER = /^[\w@][^:?]*$/;

/**
 * A server leaves packages to Node by default, and a dev server bundles them ahead for the browser. Starters
 * must pass through the plugin, which changes their files. So must the runtime, which costs a build only the
 * helpers that the wiring uses, and so must whatever imports either, since Node would give it another copy.
 */
export function packagesToCompile(root: string): string[] {
  const installed = new InstalledPackages();
  const project = installed.at(root);
  const isUser = (found: Package): boolean =>
    installed.leadsToLibrary(found) ||
    dependenciesOf(found, ['dependencies', 'peerDependencies']).includes('prewire');
  const packages = (project ? installed.reachableFrom(project) : []).filter(
    // Vite's servers cannot run CommonJS themselves.
    (found) => found.manifest !== undefined || (found.json.type === 'module' && isUser(found)),
  );
  return [...new Set(['prewire', ...packages.map(({ name }) => name)])].sort();
}

/** Vite bundles ahead only what the project's own files import, and a browser cannot load CommonJS. */
export async function resolveForBrowser(
  context: Rollup.PluginContext,
  specifier: string,
  importer: string,
): Promise<Rollup.ResolvedId | string | null> {
  const resolved = await context.resolve(specifier, importer);
  const { depsOptimizer: optimizer } = context.environment as DevEnvironment;
  if (!resolved || !optimizer || optimizer.options.noDiscovery) return resolved;
  const file = resolved.id.replace(/\?.*/, '');
  const isExcluded = optimizer.options.exclude?.some((name) => `${specifier}/`.startsWith(`${name}/`));
  if (isExcluded || !isInPackage(file) || !/\.[cm]?js$/.test(file) || optimizer.isOptimizedDepFile(file))
    return resolved;
  return optimizer.getOptimizedDepId(optimizer.registerMissingImport(specifier, file));
}

/** Whether one of these installed packages imports another package. */
export function isImportBy(packages: readonly string[], specifier: string, importer: string): boolean {
  const owner = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(importer)?.[1];
  return owner !== undefined && packages.includes(owner) && BARE_SPECIFIER.test(specifier);
}

/** A server decides by an import's text whether Node loads it, so the import is made from where it resolves. */
export function loadPackageImport(id: string): string {
  const specifier = JSON.stringify(packageImportIn(id)!.specifier);
  return `import * as all from ${specifier};\nexport * from ${specifier};\nexport default all.default;\n`;
}
