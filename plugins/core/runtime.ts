import { createRequire } from 'node:module';

export const OWN_SPECIFIER = /^prewire(?:\/|$)/;
const STARTER = /[\\/]dist[\\/]starters[\\/]\w+[\\/]index\.js$/;

/** The file of the running copy of prewire that `prewire` or one of its subpaths names. */
export function resolveOwn(specifier: string): string | undefined {
  if (!OWN_SPECIFIER.test(specifier)) return undefined;
  try {
    const file = createRequire(import.meta.url).resolve(specifier);
    // A starter comes from the project's copy, where its manifest was read and its peers are installed.
    return STARTER.test(file) ? undefined : file;
  } catch {
    // No such export: the bundler reports the import at its place.
    return undefined;
  }
}
