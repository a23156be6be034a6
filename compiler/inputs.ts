/** What the command, the plugins and `compile()` make of the paths that they are given. */
import fs from 'node:fs';
import path from 'node:path';
import { findPackageRoot, ownRoot } from './paths.js';

export const DEFAULT_ENTRY = 'src/main.ts';
export const CODE_FILE = /\.[cm]?[jt]sx?$/;

/** Absolute, with symlinks resolved as far as the path exists, because bundlers name modules that way. */
export function realPath(file: string): string {
  const absolute = path.resolve(file);
  try {
    return fs.realpathSync(absolute);
  } catch {
    const folder = path.dirname(absolute);
    return folder === absolute ? absolute : path.join(realPath(folder), path.basename(absolute));
  }
}

/** Undefined for a path that leads nowhere, whatever the reason. */
export function statsOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

export function isFolder(file: string): boolean {
  return statsOf(file)?.isDirectory() ?? false;
}

/** The folder of the nearest `package.json`, or failing that the current one. */
export function rootAbove(folder: string): string {
  return findPackageRoot(realPath(folder)) ?? realPath('.');
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

export function isInPackage(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

/** A package's compiled code, which has no decorators. */
export function isPublishedJavaScript(file: string): boolean {
  return !isTypeScript(file) && (isInPackage(file) || isInside(path.join(ownRoot, 'dist'), file));
}
