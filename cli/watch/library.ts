import path from 'node:path';
import glob from 'fast-glob';
import { INSTALL_RECORDS } from '../../plugins/core/live-project.js';
import { Snapshot } from '../../plugins/core/snapshot.js';
import type { Arguments } from '../arguments.js';
import { prepareLibraryBuild } from '../commands/build.js';
import { Stopwatch, type Subject } from './subject.js';

/** A starter is compiled whole each time. Its inputs are the project's code, and any file under src/. */
export function librarySubject(args: Arguments): Subject {
  const stopwatch = new Stopwatch();
  const { root, outDir, build } = prepareLibraryBuild(args, stopwatch.read);
  const snapshot = new Snapshot([outDir]);
  const installRecords = INSTALL_RECORDS.map((name) => path.join(root, name));
  let isOutdated = true;
  return {
    root,
    snapshot,
    update() {
      const added = [...installRecords, ...filesUnderSources(root, outDir)].filter(
        (file) => !snapshot.has(file),
      );
      snapshot.add(added, [root], Date.now());
      if (snapshot.refresh().length > 0 || added.length > 0) isOutdated = true;
      return isOutdated;
    },
    build() {
      isOutdated = false;
      stopwatch.start();
      return build();
    },
  };
}

/** Those that a module could name as a resource. Editors' backups are not among them. */
function filesUnderSources(root: string, outDir: string): string[] {
  const options = { cwd: root, absolute: true, suppressErrors: true, followSymbolicLinks: false };
  return glob
    .sync('src/**/*.*', {
      ...options,
      ignore: ['**/*~', '**/*.{test,spec}.*', '**/__tests__', '**/node_modules'],
    })
    .map((file) => path.normalize(file))
    .filter((file) => !file.startsWith(outDir + path.sep));
}
