/** The properties as conditions see them, and the record of what they read. */
import path from 'node:path';
import { propertyMatches } from '../../runtime/config/guard.js';
import { createTrace, isPlaceholderFailure, readList, readValue } from '../../runtime/config/placeholders.js';
import { resolveText, type Trace } from '../../runtime/config/placeholders.js';
import { activeProfilesOf } from '../../runtime/config/profiles.js';
import { holdsSecret } from '../../runtime/config/secret-parts.js';
import { isSecret, MASK, maskCredentials, showValue } from '../../runtime/config/secrets.js';
import type { PropertySources } from '../../runtime/config/sources.js';
import { fail, type Location } from '../diagnostics/diagnostic.js';
import { ON_PROFILE, refuseProfileKeys, type Found } from './documents.js';
import type { ConfigFiles } from './files.js';
import { formatOf } from './locations.js';
import type { BakedDocument, BuildEnvironment, EnvironmentState } from './model.js';
import type { FrozenKey, FrozenReading, PropertyTest } from './model.js';
import { resolvingAt } from './placeholders.js';
import { matchesProfiles } from './profile-expression.js';

export interface Origins {
  readonly files: ConfigFiles;
  readonly found: Found;
  /** The flags and the `application` files, highest first. */
  readonly documents: readonly BakedDocument[];
  /** Puts the choice of switches on top. */
  readonly sourcesOf: (documents: readonly BakedDocument[]) => PropertySources;
}

type Question = { readonly kind: 'value' | 'list' } | { readonly kind: 'test'; readonly test: PropertyTest };

interface Answer {
  readonly reading: FrozenReading;
  readonly value: string | undefined;
  readonly trace: Trace;
}

interface Asked {
  readonly key: string;
  readonly answer: Answer;
  /** The `@PropertySource` documents that there were. */
  readonly seen: readonly BakedDocument[];
}

export class RecordingEnvironment implements BuildEnvironment {
  readonly #frozen = new Map<string, Asked>();
  readonly #peeked = new Set<string>();
  #added: readonly BakedDocument[] = [];
  #sources: PropertySources;
  #profileUse: 'none' | 'tested' | 'listed' = 'none';

  constructor(private readonly origins: Origins) {
    this.#sources = origins.sourcesOf(origins.documents);
  }

  activeProfiles(): readonly string[] {
    this.#profileUse = 'listed';
    return activeProfilesOf(this.#sources);
  }

  acceptsProfiles(expressions: readonly string[], at: Location): boolean {
    if (this.#profileUse === 'none') this.#profileUse = 'tested';
    return matchesProfiles(expressions, this.origins.found.profiles, at);
  }

  get(key: string, at: Location): string | undefined {
    return this.#freeze(key, { kind: 'value' }, at).value;
  }

  resolve(template: string, at: Location): string {
    const trace = createTrace();
    const text = resolvingAt(at, () => resolveText(this.#sources, template, trace));
    // Their values are frozen resolved, which covers the keys that those reach in turn.
    for (const key of trace.keys) this.get(key, at);
    return text;
  }

  getList(key: string, at: Location): readonly string[] {
    const { reading } = this.#freeze(key, { kind: 'list' }, at);
    return reading.kind === 'list' ? reading.items : [];
  }

  test(
    key: string,
    { havingValue, matchIfMissing }: PropertyTest,
    at: Location,
  ): ReturnType<BuildEnvironment['test']> {
    const { value } = this.#freeze(key, { kind: 'test', test: { havingValue, matchIfMissing } }, at);
    return { value, match: propertyMatches(value, matchIfMissing, havingValue) };
  }

  peek(key: string, at: Location): string | undefined {
    this.#peeked.add(key);
    return resolvingAt(at, () => readValue(this.#sources, key));
  }

  show(keyOrTemplate: string, value: string): string {
    const trace = createTrace();
    if (keyOrTemplate.includes('${')) tolerantly(() => resolveText(this.#sources, keyOrTemplate, trace));
    else if (isSecret(keyOrTemplate)) return MASK;
    else tolerantly(() => readValue(this.#sources, keyOrTemplate, trace));
    return holdsSecret(this.#sources, trace) ? MASK : maskCredentials(value);
  }

  addPropertySource(file: string, optional: boolean, at: Location): void {
    const { files, documents, sourcesOf } = this.origins;
    const name = files.nameOf(file);
    const added = files.documents({ file, format: formatOf(path.extname(file), name, at) });
    if (!added && !optional) {
      fail('missing-config', at, `the file ${name} does not exist`, {
        help: 'correct the path, which starts at this file, or pass { optional: true }',
      });
    }
    for (const document of added ?? []) refuseProfileKeys(document, 'a @PropertySource');
    const active = (added ?? []).filter((document) => this.#isActive(document, at));
    this.#added = [...new Set([...active.reverse(), ...this.#added])];
    this.#sources = sourcesOf([...documents, ...this.#added]);
  }

  frozenKeys(): readonly string[] {
    return [...new Set([...this.#frozen.values()].map(({ key }) => key))];
  }

  state(): EnvironmentState {
    const { found, documents } = this.origins;
    return {
      sources: this.#sources,
      documents: [...new Set([...documents, ...this.#added])],
      profiles: found.profiles,
      usesProfiles: this.#profileUse !== 'none' || found.profiles.join() !== 'default',
      profileOrderMatters: this.#profileUse === 'listed' || found.profilesWithFiles.size > 1,
      frozen: [...this.#frozen.values()].map((asked) => this.#toFrozenKey(asked)),
      askedKeys: [...this.frozenKeys(), ...this.#peeked],
    };
  }

  #isActive({ source }: BakedDocument, at: Location): boolean {
    const expressions = resolvingAt(at, () => readList([source], ON_PROFILE));
    return !expressions || this.acceptsProfiles(expressions, at);
  }

  #freeze(key: string, question: Question, at: Location): Answer {
    const id = JSON.stringify([key, question, this.#added.map(({ source }) => source.name)]);
    let asked = this.#frozen.get(id);
    if (!asked) {
      asked = { key, answer: resolvingAt(at, () => ask(this.#sources, key, question)), seen: this.#added };
      this.#frozen.set(id, asked);
    }
    return asked.answer;
  }

  #toFrozenKey({ key, answer: { reading, value, trace }, seen }: Asked): FrozenKey {
    const later = this.#added.filter((document) => !seen.includes(document));
    const stands = (): boolean =>
      JSON.stringify(tolerantly(() => ask(this.#sources, key, reading))?.reading) === JSON.stringify(reading);
    return {
      key,
      reading,
      shown: showValue(value, holdsSecret(this.#sources, trace)),
      unseen: later.length === 0 || stands() ? [] : later,
    };
  }
}

function ask(sources: PropertySources, key: string, question: Question): Answer {
  const trace: Trace = createTrace();
  if (question.kind === 'list') {
    const items = readList(sources, key, trace);
    return { reading: { kind: 'list', items: items ?? [] }, value: items?.join(), trace };
  }
  const value = readValue(sources, key, trace);
  if (question.kind !== 'test') return { reading: { kind: 'value', value }, value, trace };
  const { test } = question;
  const match = propertyMatches(value, test.matchIfMissing, test.havingValue);
  return { reading: { kind: 'test', test, match }, value, trace };
}

function tolerantly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (isPlaceholderFailure(thrown)) return undefined;
    throw thrown;
  }
}
