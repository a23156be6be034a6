import fs from 'node:fs';
import path from 'node:path';
import { annotationsAt } from '../../emit/modules/decorators.js';
import { isInside } from '../../inputs.js';
import type { Module } from '../../source/model.js';
import { decoratorsIn, type Sources } from '../../source/sources.js';
import type { Layout } from './layout.js';

const QUOTED_FILE = /(?<=(['"`]))[^'"`\n\0]{1,300}\.\w+(?=\1)/g;

/**
 * The files beside the source that a module names. Plain strings count as well as decorators' arguments,
 * since an annotation's parts are evaluated only where it is used, and code may read a file at run time.
 */
export function assetsOf(sources: Sources, module: Module, { sourceDir }: Layout): string[] {
  const uses = annotationsAt(sources, module.classes.flatMap(decoratorsIn));
  const passed = uses.flatMap(({ args, location }) =>
    args
      .flat()
      .flatMap((value) => (typeof value === 'string' ? [path.resolve(location.file, '..', value)] : [])),
  );
  const quoted = (module.text.match(QUOTED_FILE) ?? [])
    .map((name) => path.resolve(module.file, '..', name))
    // A mention is too little reason to publish a file such as `.env`.
    .filter((file) => !path.basename(file).startsWith('.'));
  return [...passed, ...quoted].filter(
    (file) =>
      !/\.[cm]?[jt]sx?$/.test(file) &&
      isInside(sourceDir, file) &&
      fs.existsSync(file) &&
      fs.statSync(file).isFile(),
  );
}
