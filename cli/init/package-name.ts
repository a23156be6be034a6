import { builtinModules } from 'node:module';

const FALLBACK = 'app';
const LONGEST = 214;

/** npm refuses Node's own names and `favicon.ico`, and will not install a package under one of its own name. */
const TAKEN = new Set([
  ...builtinModules,
  'node_modules',
  'favicon.ico',
  'prewire',
  'typescript',
  'vite',
  'vitest',
]);

/** A name that npm accepts for a new package, as near to the folder's as can be. */
export function packageNameOf(folderName: string): string {
  const name = folderName
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9._]+/g, '-')
    .replace(/^[._-]+/, '')
    .slice(0, LONGEST)
    .replace(/[._-]+$/, '');
  if (name === '') return FALLBACK;
  return TAKEN.has(name) ? `${name}-${FALLBACK}` : name;
}
