import { startOf, warning } from '../../../compiler/diagnostics/diagnostic.js';
import type { Problems } from '../../../compiler/diagnostics/problems.js';
import { relativePath } from '../../../compiler/paths.js';
import type { Job } from '../job.js';
import { packagePattern } from '../options.js';
import type { Conflict } from './conflicts.js';
import type { EsBuilds } from './index.js';

/**
 * Warns of each package that the user named in vain. Of the tested packages it gives one note, since the first
 * that stays CommonJS takes along all that it requires.
 */
export function reportEsBuilds({ settings, target, problems }: Job, esBuilds: EsBuilds): string[] {
  const { givenUp } = esBuilds;
  const describe = ({ build, file, clause }: Conflict): string =>
    `'${build.name}' is bundled as CommonJS, because ${relativePath(settings.root, file)} ${clause}`;
  const patterns = settings.esBuilds.map(packagePattern);
  const isNamed = ({ build }: Conflict): boolean => patterns.some((pattern) => pattern.test(build.name));
  for (const conflict of givenUp.filter(isNamed))
    problems.report(warning('es-build-skipped', startOf(target.entry), describe(conflict)));

  const others = givenUp.filter((conflict) => !isNamed(conflict));
  const first = others.find(({ file }) => !esBuilds.has(file)) ?? others[0];
  return first ? [describe(first) + (others.length > 1 ? ` (and ${others.length - 1} more)` : '')] : [];
}

/** A name that matches nothing in any bundle is most likely misspelt. */
export function reportIdleNames(
  named: readonly string[],
  imported: readonly string[],
  entry: string,
  problems: Problems,
): void {
  for (const name of named.filter((own) => !imported.some((other) => packagePattern(own).test(other))))
    problems.report(
      warning(
        'es-build-skipped',
        startOf(entry),
        `--es-builds names '${name}', but no such package is imported and bundled`,
      ),
    );
}
