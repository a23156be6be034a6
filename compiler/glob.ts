import { createRequire } from 'node:module';
import type FastGlob from 'fast-glob';

/** The library is loaded on demand, since most builds need no glob and it takes a while to load. */
export function glob(pattern: string | string[], options: FastGlob.Options): string[] {
  return (createRequire(import.meta.url)('fast-glob') as typeof FastGlob).sync(pattern, options);
}
