/** Reading a `package.json`, and saying what one lacks of a template's. */
import fs from 'node:fs';
import { parse } from 'jsonc-parser';
import { decodeText } from '../../compiler/environment/decode.js';

export type Manifest = Record<string, unknown>;

/** Empty when the file is missing or unreadable; npm has the better words for that. */
export function readManifest(file: string): Manifest {
  try {
    return fieldsOf(parse(decodeText(fs.readFileSync(file))));
  } catch {
    return {};
  }
}

export function fieldsOf(value: unknown): Manifest {
  return typeof value === 'object' && value !== null ? (value as Manifest) : {};
}

export function dependenciesOf(manifest: Manifest): Manifest {
  return { ...fieldsOf(manifest.devDependencies), ...fieldsOf(manifest.dependencies) };
}

/** Arguments for `npm pkg set` that add what `own` lacks. Of its values they change only what `npm init` made up. */
export function missingSettings(own: Manifest, wanted: Manifest): string[] {
  const installed = dependenciesOf(own);
  const listed: Manifest = {
    dependencies: installed,
    devDependencies: installed,
    // npm would copy the range of a new peer over that of a dependency of the same name.
    peerDependencies: { ...fieldsOf(own.dependencies), ...fieldsOf(own.peerDependencies) },
  };
  const missing = (key: string, has: unknown, wants: unknown): string[] => {
    if (typeof wants === 'string') return isUnset(key, has) ? [`${key}=${wants}`] : [];
    if (Array.isArray(wants)) return has === undefined ? wants.map((item) => `${key}[]=${item}`) : [];
    const present = fieldsOf(listed[key] ?? has);
    if (typeof has === 'string') return [];
    return Object.entries(fieldsOf(wants)).flatMap(([name, value]) =>
      missing(name.includes('.') ? `${key}[${name}]` : `${key}.${name}`, present[name], value),
    );
  };
  return Object.entries(wanted).flatMap(([key, value]) => missing(key, own[key], value));
}

function isUnset(key: string, value: unknown): boolean {
  return value === undefined || (key === 'scripts.test' && String(value).includes('no test specified'));
}
