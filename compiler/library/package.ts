import fs from 'node:fs';
import path from 'node:path';

/** What matters here of a `package.json`. */
export interface Package {
  readonly root: string;
  readonly file: string;
  /** The folder's name when it declares none. */
  readonly name: string;
  /** `prewire.manifest`, unchecked. Undefined for a package that is no library. */
  readonly manifest: unknown;
  readonly json: Readonly<Record<string, unknown>>;
}

export type DependencyKind = 'dependencies' | 'optionalDependencies' | 'devDependencies' | 'peerDependencies';

/** Undefined when the folder has no readable `package.json`: other people's packages are not ours to check. */
export function readPackage(root: string): Package | undefined {
  const file = path.join(root, 'package.json');
  let json: unknown;
  try {
    json = parseJson(fs.readFileSync(file));
  } catch {
    return undefined;
  }
  if (!isRecord(json)) return undefined;
  const name = typeof json.name === 'string' ? json.name : path.basename(root);
  return { root, file, name, json, manifest: isRecord(json.prewire) ? json.prewire.manifest : undefined };
}

export function dependenciesOf(owner: Package, kinds: readonly DependencyKind[]): string[] {
  return kinds.flatMap((kind) => {
    const listed = owner.json[kind];
    return isRecord(listed) ? Object.keys(listed).sort() : [];
  });
}

/** Undefined for bytes that are not JSON. */
export function parseJson(bytes: Buffer): unknown {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch {
    return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
