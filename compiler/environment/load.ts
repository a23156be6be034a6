/** The project's configuration as the build sees it. It never reads the environment. */
import path from 'node:path';
import { readList, readValue } from '../../runtime/config/placeholders.js';
import { ACTIVE_PROFILES } from '../../runtime/config/profiles.js';
import { indexedSource, tableSource } from '../../runtime/config/sources.js';
import type { PropertySource, PropertySources } from '../../runtime/config/sources.js';
import { startOf } from '../diagnostics/diagnostic.js';
import { relativePath } from '../paths.js';
import { RecordingEnvironment } from './build-environment.js';
import { findDocuments, IMPORT, type Found } from './documents.js';
import { ConfigFiles } from './files.js';
import { parseJson } from './formats/json.js';
import { parseProperties } from './formats/properties.js';
import { parseYaml } from './formats/yaml.js';
import { parseLocation } from './locations.js';
import type { BakedDocument, BuildEnvironment, Choice, Configuration, Settings } from './model.js';
import { resolvingAt } from './placeholders.js';
import { watchKeys } from './watch.js';

export function loadConfiguration(root: string, settings: Settings): Configuration {
  const parsers = { properties: parseProperties, yml: parseYaml, yaml: parseYaml, json: parseJson };
  const files = new ConfigFiles(parsers, (file) => relativePath(root, file));
  const flags = flagDocuments(settings);
  const at = startOf(path.join(root, 'package.json'));
  const searches: { choice: Choice; asked: string[]; found: Found }[] = [];

  const search = (choice: Choice): Found => {
    const watcher = watchKeys(choice.keys());
    const sourcesOf = sourcesUnder(choice);
    const sourcesWith = (documents: readonly BakedDocument[]): PropertySources => [
      watcher,
      ...sourcesOf([...flags, ...documents]),
    ];
    const imports = resolvingAt(at, () => readList(sourcesWith([]), IMPORT)) ?? [];
    const groups = [['./', 'optional:config/'], imports].map((texts) =>
      texts.map((text) => parseLocation(text, root, root, at)),
    );
    const name = resolvingAt(at, () => readValue(sourcesWith([]), 'prewire.config.name')) ?? 'application';
    const found = findDocuments({ files, groups, name, root, sourcesWith, at });
    searches.push({ choice, asked: [...watcher.asked], found });
    return found;
  };

  const open = (choice: Choice): BuildEnvironment => {
    // Most switches have no say in which files apply.
    const earlier = searches.find(
      (other) =>
        other.asked.every((key) => other.choice.get(key) === choice.get(key)) &&
        [...choice.keys()].every((key) => other.choice.has(key)),
    );
    const found = earlier?.found ?? search(choice);
    const sourcesOf = sourcesUnder(choice);
    const environment = new RecordingEnvironment({
      files,
      found,
      documents: [...flags, ...found.documents],
      sourcesOf,
    });
    // Another value at start would have imported another file.
    for (const key of found.importKeys) environment.get(key, at);
    return environment;
  };
  return { open, filesRead: () => files.asked() };
}

function flagDocuments({ profiles, set }: Settings): BakedDocument[] {
  const flags = new Map([
    ['--profile', profiles.length > 0 ? [[ACTIVE_PROFILES, profiles.join()] as const] : []],
    ['--set', Object.entries(set)],
  ]);
  return [...flags].flatMap(([origin, pairs]) => {
    const properties = pairs.map(([key, value]) => ({
      key,
      value: String(value),
      origin,
      location: undefined,
    }));
    return pairs.length > 0 ? [{ properties, source: indexedSource(origin, properties) }] : [];
  });
}

/** A switch's value `''` stands for a key that is not set, so it hides what the files say. */
function sourcesUnder(choice: Choice): (documents: readonly BakedDocument[]) => PropertySources {
  const isUnset = ([key, value]: [string, string]): boolean => value === '' && key !== ACTIVE_PROFILES;
  const chosen = tableSource(
    'a switch',
    [...choice].filter((entry) => !isUnset(entry)),
  );
  const unset = tableSource('a switch', [...choice].filter(isUnset));
  const hide = (source: PropertySource): PropertySource => ({
    ...source,
    find: (key, relaxed) => (unset.find(key, relaxed) ? undefined : source.find(key, relaxed)),
    under: (prefix) => source.under(prefix).filter(({ key }) => !unset.find(key, true)),
  });
  const hides = [...choice].some(isUnset);
  return (documents) => [chosen, ...documents.map(({ source }) => (hides ? hide(source) : source))];
}
