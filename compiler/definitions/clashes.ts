/** Spring's rules for two beans that ask for one name. */
import { error, type Diagnostic, type Location } from '../diagnostics/diagnostic.js';
import type { Definition } from './definition.js';
import type { Entry } from './registry.js';

type Claimant = Pick<Entry, 'definition' | 'via'>;

export function namesOf(definition: Definition): readonly string[] {
  return [definition.name, ...definition.aliases];
}

/** The entries that hold one of the definition's names and cannot share it. */
export function rivalsAmong(claims: ReadonlyMap<string, readonly Entry[]>, definition: Definition): Entry[] {
  const claimants = namesOf(definition).flatMap((name) => claims.get(name) ?? []);
  return [...new Set(claimants.filter((entry) => !canShareName(definition, entry.definition)))];
}

/** What becomes of the later one. */
export function outcomeOfClash(
  earlier: Claimant,
  later: Claimant,
  allowOverriding: boolean,
): 'replaces' | 'outranked' | 'refused' {
  if (isAlwaysRefused(earlier, later)) return 'refused';
  const { origin, type } = earlier.definition;
  if (later.definition.origin.kind === 'method' && origin.kind === 'class') {
    const isByHand = earlier.via.how === 'registered' || earlier.via.how === 'root';
    if (isByHand) return allowOverriding ? 'outranked' : 'refused';
    if (type.key === later.definition.type.key) return 'replaces';
  }
  return allowOverriding ? 'replaces' : 'refused';
}

export function duplicateBean(earlier: Claimant, later: Claimant): Diagnostic {
  const placeOf = ({ via, definition }: Claimant): Location => via.at ?? definition.location;
  const name = namesOf(later.definition).find((own) => namesOf(earlier.definition).includes(own));
  const notes = [{ text: `the other is ${earlier.definition.label} ({at})`, location: placeOf(earlier) }];
  for (const { definition, via } of [earlier, later]) {
    if (via.how !== 'registered') continue;
    notes.push({ text: `${via.by.name} ({at}) registers ${definition.label}`, location: via.by.location });
  }
  const help = remedyFor(earlier, later);
  return error('duplicate-bean', placeOf(later), `two beans are named '${name}'`, { notes, help });
}

function remedyFor(earlier: Claimant, later: Claimant): string {
  const [first, second] = [earlier.definition.origin, later.definition.origin];
  if (first.kind === 'method' && second.kind === 'method' && first.member === second.member) {
    const { name } = first.owner.declaration;
    return `${name} is a configuration both by itself and as a parent; make it abstract, or import it rather than extend it`;
  }
  return isAlwaysRefused(earlier, later)
    ? 'rename one of them'
    : 'rename one of them, or set allowOverriding on @Application';
}

/** Two scanned classes, two methods of one configuration, or a method and its own configuration. */
function isAlwaysRefused(earlier: Claimant, later: Claimant): boolean {
  const [first, second] = [earlier.definition.origin, later.definition.origin];
  if (second.kind !== 'method') return earlier.via.how === 'scanned' && later.via.how === 'scanned';
  if (first.kind === 'class') return first.type.declaration === second.configuration;
  return first.kind === 'method' && first.configuration === second.configuration;
}

/** Default names give way to each other. A package's also gives way to a chosen one, as it can't be renamed. */
function canShareName(a: Definition, b: Definition): boolean {
  if (a.qualifiedName !== undefined && b.qualifiedName !== undefined)
    return a.qualifiedName !== b.qualifiedName || a.location.file !== b.location.file;
  return yieldsName(a, b) || yieldsName(b, a);
}

function yieldsName(own: Definition, other: Definition): boolean {
  return own.packaged && own.qualifiedName !== undefined && own.type.key !== other.type.key;
}
