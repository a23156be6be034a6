/** The texts that name files: `optional:config/extra.yml`, `settings[.yaml]`, `config/`. */
import fs from 'node:fs';
import path from 'node:path';
import { fail, type Location } from '../diagnostics/diagnostic.js';
import type { Encoding } from './decode.js';
import { FORMATS, type ConfigFiles, type FileRequest, type Format } from './files.js';

export interface ConfigLocation {
  /** Absolute. */
  readonly path: string;
  /** Undefined for a folder, where every format is tried. */
  readonly format: Format | undefined;
  readonly encoding?: Encoding | undefined;
  readonly optional: boolean;
  /** Where it is named. */
  readonly at: Location;
}

const ENCODINGS: readonly Encoding[] = ['utf-8', 'utf-16le', 'utf-16be', 'iso-8859-1'];

/** `classpath:` starts at `root`, and other relative paths at `folder`. */
export function parseLocation(text: string, folder: string, root: string, at: Location): ConfigLocation {
  const [, optional, scheme, written, hints] = /^(optional:)?(?:([a-z]{2,}):)?(.*?)((?:\[[^[\]]*\])*)$/s.exec(
    text,
  )!;
  if (scheme && scheme !== 'file' && scheme !== 'classpath') {
    fail('invalid-location', at, `'${scheme}:' is not a kind of location`, {
      help: 'name a file or a folder',
    });
  }
  // `file:///C:/x` is `C:/x`, and `file:///x` is `/x`.
  const named = written!.replace(/^\/{3}(?=[a-z]:)/i, '');
  const file = scheme === 'classpath' ? path.join(root, named) : path.resolve(folder, named);
  let extension = path.extname(file);
  let encoding: Encoding | undefined;
  for (const hint of hints!.toLowerCase().match(/[^[\]]+/g) ?? []) {
    if (hint.startsWith('.')) extension = hint;
    else encoding = ENCODINGS.find((name) => hint === `encoding=${name}`) ?? refuseHint(hint, at);
  }
  const format = /[/\\]$/.test(named) ? undefined : formatOf(extension, named, at);
  return { path: file, format, encoding, optional: Boolean(optional), at };
}

function refuseHint(hint: string, at: Location): never {
  fail('invalid-location', at, `[${hint}] is not a hint`, {
    help: `write a format, as in [.yaml], or [encoding=...] with one of ${ENCODINGS.join(', ')}`,
  });
}

export function formatOf(extension: string, name: string, at: Location): Format {
  return (
    FORMATS.find((format) => extension.toLowerCase() === `.${format}`) ??
    fail('invalid-location', at, `the format of '${name}' is unknown`, {
      help: 'use .properties, .yml, .yaml or .json; in a location, end a folder with / or add a hint such as [.yaml]',
    })
  );
}

/** The files that a location may stand for, lowest first. */
export function filesAt(location: ConfigLocation, name: string, profile?: string): FileRequest[] {
  const suffix = profile === undefined ? '' : `-${profile}`;
  const { format, encoding } = location;
  if (!format) {
    const stem = path.join(location.path, name + suffix);
    return FORMATS.map((each) => ({ file: `${stem}.${each}`, format: each, encoding })).reverse();
  }
  const { dir, name: stem, ext } = path.parse(location.path);
  return [{ file: path.join(dir, stem + suffix + ext), format, encoding }];
}

export function requireLocation(location: ConfigLocation, files: ConfigFiles): void {
  const { path: file, format, encoding, optional, at } = location;
  if (optional || (format ? files.documents({ file, format, encoding }) : fs.existsSync(file))) return;
  fail('missing-config', at, `the ${format ? 'file' : 'folder'} ${files.nameOf(file)} does not exist`, {
    help: 'correct the path, or put optional: before it',
  });
}
