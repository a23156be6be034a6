/**
 * `prewire/internal/external-config`: reads the files that `prewire.config.location` names at start.
 * It is the build's own loader, and ships only with `externalConfig`.
 */
import path from 'node:path';
import type { LayeredEnvironment } from '../../runtime/config/environment.js';
import { flattenJson } from '../../runtime/config/outside.js';
import { readList } from '../../runtime/config/placeholders.js';
import type { PropertySources } from '../../runtime/config/sources.js';
import { startFailure } from '../../runtime/failure.js';
import { DiagnosticError, startOf, type Location } from '../diagnostics/diagnostic.js';
import { findDocuments, IMPORT } from './documents.js';
import { ConfigFiles, type FileDocument } from './files.js';
import type { Entry, Parser } from './formats/entries.js';
import { parseProperties } from './formats/properties.js';
import { parseYaml } from './formats/yaml.js';
import { parseLocation } from './locations.js';

export function loadExternalConfig(environment: LayeredEnvironment): void {
  const layers = environment.layers();
  const sources = environment.sources();
  const named = [
    ...(readList(sources, 'prewire.config.location') ?? []),
    ...(readList(sources, 'prewire.config.additional-location') ?? []),
    // The imports of baked files were followed by the build.
    ...(readList(sources, IMPORT, undefined, layers.outside) ?? []),
  ];
  if (named.length === 0) return;

  const root = process.cwd();
  const nameOf = (file: string): string =>
    file.startsWith(root + path.sep) ? path.relative(root, file) : file;
  const texts = new Map<string, string>();
  const keepingText =
    (parse: Parser): Parser =>
    (text, file) =>
      parse(texts.set(file, text).get(file)!, file);
  const yaml = keepingText(parseYaml);
  const parsers = { properties: keepingText(parseProperties), yml: yaml, yaml, json: parseJson };
  const sourcesWith = (documents: readonly FileDocument[]): PropertySources => {
    layers.external = documents.map(({ source }) => source);
    return environment.sources();
  };
  try {
    const at = startOf('');
    const lenient = environment.get('prewire.config.on-not-found')?.toLowerCase() === 'ignore';
    const groups = named.map((group) =>
      group.split(';').map((text) => {
        const location = parseLocation(text.trim(), root, root, at);
        return lenient ? { ...location, optional: true } : location;
      }),
    );
    const name = environment.get('prewire.config.name') ?? 'application';
    sourcesWith(
      findDocuments({ files: new ConfigFiles(parsers, nameOf), groups, name, root, sourcesWith, at })
        .documents,
    );
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    const { code, location, message, help } = thrown.diagnostic;
    const place = location.file && `${nameOf(location.file)}${lineOf(location, texts.get(location.file))}: `;
    throw startFailure('invalid-config', `${place}${message} [${code}]${help ? `; ${help}` : ''}`);
  }
}

/** The host's parser, so that no second one ships. */
function parseJson(text: string, file: string): Entry[][] {
  const pairs = text.trim() ? flattenJson(text, file) : [];
  return [pairs.map(([key, value]) => ({ key, value: String(value ?? ''), location: startOf(file) }))];
}

function lineOf({ start }: Location, text: string | undefined): string {
  return text === undefined ? '' : `:${text.slice(0, start).split(/\r\n?|\n/).length}`;
}
