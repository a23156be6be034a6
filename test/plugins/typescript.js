import path from 'node:path';
import { transformSync } from '@swc/core';

/** For Rollup, as little as a host can do: it strips types, and resolves relative imports and the starter. */
export const typescript = {
  name: 'typescript',
  resolveId(id, importer) {
    if (id === 'kit')
      return path.join(importer.replace(/[\\/]src[\\/].*/, ''), 'node_modules/kit/dist/index.js');
    return /^\.[./]*\/[\w/]+$/.test(id) ? path.resolve(importer, '..', `${id}.ts`) : null;
  },
  transform(code, id) {
    const jsc = { parser: { syntax: 'typescript' }, target: 'es2022' };
    return id.endsWith('.ts') ? transformSync(code, { jsc, sourceMaps: true }) : null;
  },
};
