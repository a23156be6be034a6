/** Decides which documents apply, and ranks them: profile files, `on-profile` and imports. */
import path from 'node:path';
import { MAX_DEPTH } from '../../runtime/config/outside.js';
import { createTrace, readList } from '../../runtime/config/placeholders.js';
import { acceptedProfilesOf } from '../../runtime/config/profiles.js';
import type { PropertySources } from '../../runtime/config/sources.js';
import { fail, type Location } from '../diagnostics/diagnostic.js';
import type { ConfigFiles, FileDocument } from './files.js';
import { filesAt, parseLocation, requireLocation, type ConfigLocation } from './locations.js';
import type { BakedDocument, BakedProperty } from './model.js';
import { resolvingAt } from './placeholders.js';
import { checkProfileName, matchesProfiles } from './profile-expression.js';

export const IMPORT = 'prewire.config.import';
export const ON_PROFILE = 'prewire.config.activate.on-profile';
const PROFILE_KEYS = ['active', 'include', 'default', 'group'].map((name) => `prewire.profiles.${name}`);

export interface Search {
  readonly files: ConfigFiles;
  /** Lowest first. Within a group, every profile's file outranks every plain one. */
  readonly groups: readonly (readonly ConfigLocation[])[];
  /** Of the files in a folder, such as `application`. */
  readonly name: string;
  readonly root: string;
  /** Every source, with these documents at their rank. */
  readonly sourcesWith: (documents: readonly FileDocument[]) => PropertySources;
  /** For diagnostics about what no file says. */
  readonly at: Location;
}

export interface Found {
  /** Highest first. */
  readonly documents: readonly FileDocument[];
  readonly profiles: readonly string[];
  /** The profiles that have a file of their own. */
  readonly profilesWithFiles: ReadonlySet<string>;
  /** The keys that placeholders in imports asked for. */
  readonly importKeys: readonly string[];
}

/** The documents that depend on no profile name the profiles, and then all are ranked. */
export function findDocuments(search: Search): Found {
  const plain = new Ranking(search, undefined).rank().documents;
  const at = PROFILE_KEYS.map((key) => locationOf(plain, key)).find(Boolean) ?? search.at;
  const profilesOf = (documents: readonly FileDocument[]): string[] =>
    resolvingAt(at, () => acceptedProfilesOf(search.sourcesWith(documents)));
  const profiles = profilesOf(plain);
  for (const name of profiles) checkProfileName(name, at);
  const found = new Ranking(search, profiles).rank();
  if (profilesOf(found.documents).join() !== profiles.join()) {
    fail('invalid-profile', at, "a profile's own document changes a key that names the profiles");
  }
  return found;
}

/** `where` is a kind of document that is read too late to name the profiles. */
export function refuseProfileKeys(document: BakedDocument, where: string): void {
  for (const key of PROFILE_KEYS) {
    const at = locationOf([document], key);
    if (!at) continue;
    fail('invalid-profile', at, `${key} cannot be set in ${where}`, {
      help: 'move it to a document of application.yml or application.properties that has no profile',
    });
  }
}

function locationOf(documents: readonly BakedDocument[], key: string): Location | undefined {
  for (const { source } of documents) {
    const property = source.find(key, true) ?? source.find(source.under(key)[0]?.key ?? key, true);
    if (property) return (property as BakedProperty).location;
  }
  return undefined;
}

interface Ranked {
  readonly document: FileDocument;
  /** Whether a profile brought it in, directly or through imports. */
  readonly specific: boolean;
  readonly depth: number;
}

class Ranking {
  readonly #loaded = new Set<string>();
  readonly #profilesWithFiles = new Set<string>();
  readonly #importKeys: string[] = [];

  /** With no `profiles`, whatever depends on one is left out. */
  constructor(
    private readonly search: Search,
    private readonly profiles: readonly string[] | undefined,
  ) {}

  rank(): Found {
    const ranked = this.search.groups.toReversed().flatMap((group) => this.#load(group, undefined));
    const expanded = new Set<Ranked>();
    const documents = (): FileDocument[] => ranked.map(({ document }) => document);
    // Imports go just above their importer, so the same place is looked at again.
    for (let index = 0; index < ranked.length;) {
      const importer = ranked[index]!;
      if (expanded.has(importer)) index++;
      else {
        expanded.add(importer);
        ranked.splice(index, 0, ...this.#load(this.#importsOf(importer, documents), importer));
      }
    }
    return {
      documents: documents(),
      profiles: this.profiles ?? [],
      profilesWithFiles: this.#profilesWithFiles,
      importKeys: this.#importKeys,
    };
  }

  #importsOf({ document, depth }: Ranked, documents: () => FileDocument[]): ConfigLocation[] {
    const at = locationOf([document], IMPORT);
    if (!at) return [];
    if (depth >= MAX_DEPTH) fail('limit-exceeded', at, `imports nest deeper than the limit of ${MAX_DEPTH}`);
    const trace = createTrace();
    const sources = this.search.sourcesWith(documents());
    const texts = resolvingAt(at, () => readList(sources, IMPORT, trace, [document.source])) ?? [];
    this.#importKeys.push(...trace.keys);
    return texts
      .flatMap((text) => text.split(';'))
      .map((text) => parseLocation(text.trim(), path.dirname(document.file), this.search.root, at));
  }

  /** Highest first. A file is loaded once, so that a cycle of imports does no harm. */
  #load(group: readonly ConfigLocation[], importer: Ranked | undefined): Ranked[] {
    const { files, name } = this.search;
    for (const location of group) requireLocation(location, files);
    const candidates = [undefined, ...(this.profiles ?? [])].flatMap((profile) =>
      group.flatMap((location) => filesAt(location, name, profile)).map((request) => ({ request, profile })),
    );
    return candidates.reverse().flatMap(({ request, profile }) => {
      if (this.#loaded.has(request.file)) return [];
      this.#loaded.add(request.file);
      const documents = files.documents(request)?.toReversed() ?? [];
      if (profile !== undefined && documents.length > 0) this.#profilesWithFiles.add(profile);
      const inherited = profile !== undefined || (importer?.specific ?? false);
      return documents.flatMap((document) => this.#activate(document, inherited, (importer?.depth ?? 0) + 1));
    });
  }

  #activate(document: FileDocument, inherited: boolean, depth: number): Ranked[] {
    const bare = document.source.find('prewire.profiles', true) as BakedProperty | undefined;
    if (bare?.value) {
      fail('invalid-profile', bare.location!, 'prewire.profiles is not a key', {
        help: `write prewire.profiles.active to activate a profile, or ${ON_PROFILE} to depend on one`,
      });
    }
    const at = locationOf([document], ON_PROFILE);
    const specific = inherited || at !== undefined;
    if (specific) refuseProfileKeys(document, 'a file or a document that depends on a profile');
    if (!at) return [{ document, specific, depth }];
    if (!this.profiles) return [];
    const expressions = resolvingAt(at, () => readList([document.source], ON_PROFILE)) ?? [];
    return matchesProfiles(expressions, this.profiles, at) ? [{ document, specific, depth }] : [];
  }
}
