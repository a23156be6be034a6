/** `@RequiresModule`, which only the beans that are really wired can ask for. */
import { argumentsOf } from '../annotations/argument.js';
import { findModule, InvalidSpecifier, type ModuleSearch } from '../conditions/installed.js';
import type { Toolkit } from '../definitions/toolkit.js';
import { error, fail, type Location } from '../diagnostics/diagnostic.js';
import { remember } from '../memo.js';
import type { Node } from '../plan/merge.js';

const PACKAGE = /^((?:@[^/@]+\/)?[^/@#]+)[^@#]*(@[^#]+)?/;

/** One diagnostic for all, so that one command mends it. */
export function checkRequiredModules(toolkit: Toolkit, nodes: readonly Node[], at: Location): void {
  const missing = new Map<string, string>();
  let isAnyUnfit = false;
  for (const { definition } of nodes) {
    for (const applied of definition.annotations.all('RequiresModule')) {
      toolkit.problems.attempt(() => {
        for (const specifier of argumentsOf(applied).map((argument) => argument.string())) {
          const { found, reason } = search(toolkit, specifier, applied.site);
          const note = `${definition.label} needs '${specifier}'${reason ? `: ${reason}` : ''}`;
          if (!found) remember(missing, installable(specifier), () => note);
          if (!found && reason) isAnyUnfit = true;
        }
      });
    }
  }
  if (missing.size === 0) return;
  const names = [...missing.keys()];
  const subject = `${new Intl.ListFormat('en').format(names)} ${names.length === 1 ? 'is' : 'are'}`;
  const message = `${subject} ${isAnyUnfit ? 'needed, and what is installed does not fit' : 'not installed'}`;
  const help = `npm install ${names.map((name) => (/^[\w@/.-]+$/.test(name) ? name : `"${name}"`)).join(' ')}`;
  toolkit.problems.report(error('missing-module', at, message, { notes: [...missing.values()], help }));
}

function search({ sources, consulted }: Toolkit, specifier: string, site: Location): ModuleSearch {
  try {
    const result = findModule(sources, specifier, site.file);
    for (const file of result.files) consulted.add(file);
    return result;
  } catch (thrown) {
    if (thrown instanceof InvalidSpecifier) fail('invalid-condition', site, thrown.message);
    throw thrown;
  }
}

/** The package and its range, without a path or an export. */
function installable(specifier: string): string {
  const [, name = specifier, range = ''] = PACKAGE.exec(specifier) ?? [];
  return name + range;
}
