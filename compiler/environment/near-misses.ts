/** Files that are nearly named like configuration files. Some disks would read them, and others would not. */
import fs from 'node:fs';
import path from 'node:path';
import { startOf, warning, type Diagnostic } from '../diagnostics/diagnostic.js';

const NEAR = /^application(-[^.]+)?\.(properties|ya?ml|json)(\.txt|\.\2)?$/i;

export function misnamedFiles(root: string): Diagnostic[] {
  return [root, path.join(root, 'config')].flatMap((folder) =>
    namesIn(folder).flatMap((name) => {
      const [, profile = '', format] = NEAR.exec(name) ?? [];
      const meant = `application${profile}.${format?.toLowerCase()}`;
      if (!format || name === meant) return [];
      return warning(
        'misnamed-config',
        startOf(path.join(folder, name)),
        `${name} is not the name of a configuration file`,
        {
          help: `rename it to ${meant}`,
        },
      );
    }),
  );
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch {
    return [];
  }
}
