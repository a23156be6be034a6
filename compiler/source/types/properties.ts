/** The data fields of types, for binding configuration to them. */
import { fail } from '../../diagnostics/diagnostic.js';
import type { Evaluator } from '../constants/evaluator.js';
import { isPlainData } from '../constants/operators.js';
import type { AliasSyntax } from '../declarations.js';
import { limits } from '../limits.js';
import type { Member } from '../model.js';
import type { Field, ExpressionSyntax } from '../syntax.js';
import { isNamed, type NamedType, type Property, type Type } from '../type.js';
import type { Hierarchy, Part } from './hierarchy.js';
import type { Inference } from './inference.js';
import type { Arguments, Types } from './types.js';

/** The globals that hold the fields of another type. */
export const MAPPED = /^global#(Partial|Required|Readonly|Pick|Omit)$/;

interface Slot extends Field {
  readonly initializer?: ExpressionSyntax | undefined;
  readonly visibility?: Member['visibility'];
  readonly args: Arguments;
}

export class Properties {
  readonly #types: Types;
  readonly #hierarchy: Hierarchy;
  readonly #inference: Inference;
  readonly #evaluator: Evaluator;

  constructor(types: Types, hierarchy: Hierarchy, inference: Inference, evaluator: Evaluator) {
    this.#types = types;
    this.#hierarchy = hierarchy;
    this.#inference = inference;
    this.#evaluator = evaluator;
  }

  aliased({ declaration, args }: NamedType): Type | undefined {
    return declaration.kind === 'alias'
      ? this.#types.resolve((declaration as AliasSyntax).target, args)
      : undefined;
  }

  of(type: Type): Property[] {
    return this.#slots(type, []).map((slot) => this.#property(slot));
  }

  areKnown(type: Type, trail: readonly string[] = []): boolean {
    return this.#hierarchy.bases(type).every((base) => {
      if (this.#types.table.shapes.has(base) || this.#types.table.literals.has(base)) return true;
      const members = this.#types.table.intersections.get(base);
      if (members) return members.every((member) => this.areKnown(member, trail));
      if (base.kind !== 'named') return false;
      if (base.declaration.kind === 'external')
        return MAPPED.test(base.declaration.id) && !!base.args[0] && this.areKnown(base.args[0], trail);
      const target = this.aliased(base);
      return !target || this.areKnown(target, extend(trail, base));
    });
  }

  indexedType(type: Type, trail: readonly string[] = []): Type | undefined {
    for (const base of this.#hierarchy.bases(type).toReversed()) {
      if (isNamed(base, 'global#Record')) return base.args[1];
      const literal = this.#types.table.shapes.get(base);
      if (literal?.shape.indexed) return this.#types.resolve(literal.shape.indexed, literal.args);
      if (base.kind !== 'named') continue;
      for (const part of this.#hierarchy.partsOf(base.declaration)) {
        const indexed = part.kind === 'class' ? part.indexed : part.shape.indexed;
        if (indexed) return this.#types.resolve(indexed, base.args);
      }
      const inner = /^global#(?:Partial|Readonly|Required)$/.test(base.declaration.id)
        ? base.args[0]
        : this.aliased(base);
      const indexed = inner && this.indexedType(inner, extend(trail, base));
      if (indexed) return indexed;
    }
    return undefined;
  }

  /** A field that is declared again keeps its first place, and its initialiser if it has none of its own. */
  #slots(type: Type, trail: readonly string[]): Slot[] {
    const slots = new Map<string, Slot>();
    for (const base of this.#hierarchy.bases(type)) {
      for (const slot of this.#ownSlots(base, trail)) {
        const initializer = slot.initializer ?? slots.get(slot.name)?.initializer;
        slots.set(slot.name, { ...slot, initializer });
      }
    }
    return [...slots.values()].filter(isData);
  }

  #ownSlots(type: Type, trail: readonly string[]): Slot[] {
    const written = this.#types.table.shapes.get(type);
    if (written) return written.shape.fields.map((field) => ({ ...field, args: written.args }));
    const literal = this.#types.table.literals.get(type);
    if (literal) {
      return literal.fields.map(({ name, key: { location }, value }) => {
        return {
          name,
          location,
          type: undefined,
          optional: false,
          doc: undefined,
          initializer: value,
          args: literal.args,
        };
      });
    }
    const members = this.#types.table.intersections.get(type);
    if (members) return members.flatMap((member) => this.#slots(member, trail));
    if (type.kind !== 'named') return [];
    if (type.declaration.kind === 'external') return this.#mapped(type, trail);
    const target = this.aliased(type);
    if (target) return this.#slots(target, extend(trail, type));
    return this.#hierarchy
      .partsOf(type.declaration)
      .flatMap((part) => fieldsOf(part).map((field) => ({ ...field, args: type.args })));
  }

  /** The utility types that keep or drop the fields of another type. */
  #mapped({ declaration, args: [source, keys] }: NamedType, trail: readonly string[]): Slot[] {
    const name = MAPPED.exec(declaration.id)?.[1];
    if (!name || !source) return [];
    const slots = this.#slots(source, trail);
    if (name === 'Readonly') return slots;
    if (!keys) return slots.map((slot) => ({ ...slot, optional: name === 'Partial' }));
    const list = (keys.kind === 'named' && this.aliased(keys)) || keys;
    const listed = (list.kind === 'union' ? list.members : [list]).map(
      (key) => key.kind === 'literal' && String(key.value),
    );
    return slots.filter((slot) => listed.includes(slot.name) === (name === 'Pick'));
  }

  #property({
    name,
    location,
    type,
    optional,
    doc,
    initializer,
    visibility = 'public',
    args,
  }: Slot): Property {
    const value = initializer && this.#evaluator.evaluate(initializer);
    const resolve = (): Type | undefined =>
      type ? this.#types.resolve(type, args) : initializer && this.#inference.typeOf(initializer, args);
    return {
      name,
      location,
      // On demand, so that a field which nobody binds loads no declarations and cannot fail.
      get type() {
        return resolve();
      },
      optional,
      hasInitializer: initializer !== undefined,
      defaultValue: isPlainData(value) ? value : undefined,
      doc,
      visibility,
    };
  }
}

function fieldsOf(part: Part): readonly Omit<Slot, 'args'>[] {
  if (part.kind === 'interface') return part.shape.fields;
  const isPackage = part.scope.moduleKind === 'declaration';
  return part.members.filter(
    ({ kind, name, static: isStatic, visibility }) =>
      kind === 'field' && !isStatic && !/^[#[]/.test(name) && !(isPackage && visibility !== 'public'),
  );
}

function isData({ type, initializer }: Slot): boolean {
  return type ? !(type.kind === 'other' && type.isFunction) : initializer?.kind !== 'function';
}

/** `trail` holds the aliases that are being opened. */
function extend(trail: readonly string[], { key, declaration }: NamedType): string[] {
  if (declaration.kind === 'alias' && (trail.includes(key) || trail.length >= limits.typeDepth)) {
    const { location, name } = declaration as AliasSyntax;
    fail('unresolvable-type', location, `the alias ${name} is defined in terms of itself`, {
      help: 'make it an interface, or let it name another type',
    });
  }
  return [...trail, key];
}
