/** Reports needs that no bean meets, or that several do. */
import type { Journal } from '../../definitions/journal.js';
import type { Toolkit } from '../../definitions/toolkit.js';
import { error, type Diagnostic, type Location, type Note } from '../../diagnostics/diagnostic.js';
import { quietly } from '../../source/quietly.js';
import type { Type } from '../../source/type.js';
import type { Chooser } from '../chooser.js';
import { allTargets, type Bean } from '../graph.js';
import { findNearMisses, subjectOf } from '../near-misses.js';
import type { Need, Query } from '../need.js';
import { hintFor, type Hint } from '../type-hints.js';
import { isConsequence } from './consequences.js';

/** How many candidates, and how many steps of the chain, a diagnostic lists. */
const SHOWN = 10;

export class UnmetNeeds {
  readonly #unmet: { need: Need; requester: Bean | undefined; among: readonly Bean[] | undefined }[] = [];
  #firstDependents: Map<Bean, Bean> | undefined;

  constructor(
    private readonly toolkit: Toolkit,
    private readonly journal: Journal,
    private readonly chooser: Chooser,
  ) {}

  add(need: Need, requester: Bean | undefined, among: readonly Bean[] | undefined): void {
    this.#unmet.push({ need, requester, among });
  }

  /** Call it once every link is made, since the chains run through them. */
  take(): Diagnostic[] {
    return this.#unmet.splice(0).flatMap(({ need, requester, among }) => {
      if (among) return this.#ambiguous(need, requester, among);
      return isConsequence(this.toolkit, this.journal, need.query) ? [] : this.#missing(need, requester);
    });
  }

  #missing(need: Need, requester: Bean | undefined): Diagnostic {
    const { notes, remedies } = findNearMisses(this.toolkit, this.journal, this.chooser, need.query);
    const { query, location } = need;
    const hint =
      query.kind === 'type' &&
      (this.#unappliedStarter(query.type) ??
        hintFor(this.toolkit.sources, this.chooser.beans, query.type, location));
    if (hint) {
      notes.push(hint.note);
      remedies.unshift(hint.remedy);
    }
    const subject = subjectOf(need.query);
    const fallback =
      need.query.kind === 'type'
        ? [
            ...asProperty(need.query.type, requester),
            `declare ${notes.length > (hint ? 1 : 0) ? 'another' : 'a bean of type'} ${subject}`,
          ]
        : [];
    return error('missing-bean', need.location, `no bean ${describe(need.query)}`, {
      notes: [...this.#chain(requester), ...notes.slice(0, SHOWN)],
      help: [...new Set(remedies)].slice(0, 3).concat(fallback).join(', or ') || undefined,
    });
  }

  #unappliedStarter(type: Type): Hint | undefined {
    const { location } = (type.kind === 'named' ? type.declaration : {}) as { location?: Location };
    const name = location && quietly(() => this.toolkit.starters.unmetOwnerOf(location.file, this.journal));
    if (!name) return undefined;
    return {
      note: `${type.text} comes from the starter ${name}, which is not applied`,
      remedy: `list ${name} in the dependencies of package.json and mark the root @Application()`,
    };
  }

  #ambiguous(need: Need, requester: Bean | undefined, among: readonly Bean[]): Diagnostic {
    const arePrimary = among.every((bean) => bean.definition.primary);
    const notes = among.slice(0, SHOWN).map(({ name, definition }): Note => ({
      text: `${definition.label} ({at}) fits, as '${name}'`,
      location: definition.location,
    }));
    const subject = subjectOf(need.query);
    const message = `${among.length} ${arePrimary ? 'primary beans' : 'beans'} are ${describe(need.query)}`;
    return error('ambiguous-bean', need.location, message, {
      notes: [...this.#chain(requester), ...notes],
      help: `${arePrimary ? 'keep @Primary() on one' : 'mark one @Primary()'}, ask for Qualifier<'${among[0]!.name}', ${subject}>, or take ${subject}[]`,
    });
  }

  #chain(requester: Bean | undefined): string[] {
    if (!requester) return [];
    this.#firstDependents ??= new Map(
      this.chooser.beans
        .toReversed()
        .flatMap((bean) => allTargets(bean).map((target) => [target, bean] as const)),
    );
    const chain = new Set([requester]);
    for (const bean of chain) {
      const dependent = this.#firstDependents.get(bean);
      if (dependent && chain.size < SHOWN) chain.add(dependent);
    }
    return [`needed by ${[...chain].map((bean) => bean.name).join(', for ')}`];
  }
}

function describe(query: Query): string {
  if (query.kind === 'name') return `named '${query.name}'`;
  if (query.kind === 'method') return `for the call of this.${query.name}()`;
  const qualifiers = query.kind === 'type' ? query.qualifiers : [];
  return `of type ${subjectOf(query)}${qualifiers.map((qualifier) => ` with the qualifier '${qualifier}'`).join(' and')}`;
}

/** Whoever asks for a string or a number most likely means a property. */
function asProperty(type: Type, requester: Bean | undefined): string[] {
  if (type.kind !== 'primitive' || !['string', 'number', 'boolean'].includes(type.name)) return [];
  if (requester?.blueprint.properties) return ['make it a field, since constructor parameters are not bound'];
  return [`read a property with Value<'\${key}', ${type.name}>`];
}
