import { createRequire } from 'node:module';

export const OWN_SPECIFIER = /^prewire(?:\/|$)/;

/** The file of the running copy of prewire that `prewire` or one of its subpaths names. */
export function resolveOwn(specifier: string): string | undefined {
  if (!OWN_SPECIFIER.test(specifier)) return undefined;
  try {
    return createRequire(import.meta.url).resolve(specifier);
  } catch {
    // No such export: the bundler reports the import at its place.
    return undefined;
  }
}
