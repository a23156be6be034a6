import type { Location } from '../../diagnostics/diagnostic.js';
import { compareText } from '../../paths.js';
import { remember } from '../../memo.js';
import type { TypeDeclaration } from '../model.js';
import type { ExpressionSyntax, Shape, TypeOfKind } from '../syntax.js';
import type { LiteralType, NamedType, ObjectType, OtherType, Type } from '../type.js';

/** Types that share their parts can have a text of exponential length. */
const TEXT_LENGTH = 300;

export interface LiteralField {
  readonly name: string;
  readonly key: ExpressionSyntax;
  readonly value: ExpressionSyntax;
}

/**
 * Makes types, and gives each distinct one a short key. A type may be kept for later analyses, so what is known
 * of it hangs on the object: under its key, an edited file may have put something else.
 */
export class TypeTable {
  /** The members of each object type that was written in place. */
  readonly shapes = new WeakMap<Type, { readonly shape: Shape; readonly args: readonly Type[] }>();
  /** The entries of each object literal that has been given a type. */
  readonly literals = new WeakMap<
    Type,
    { readonly fields: readonly LiteralField[]; readonly args: readonly Type[] }
  >();
  readonly intersections = new WeakMap<Type, readonly Type[]>();
  /** The name in each `typeof`. */
  readonly queries = new WeakMap<Type, TypeOfKind<'query'>>();
  readonly templates = new WeakMap<
    Type,
    { readonly texts: readonly string[]; readonly parts: readonly Type[] }
  >();
  readonly #keys = new Map<string, string>();
  readonly #depths = new Map<string, number>();
  readonly #plain = new Map<TypeDeclaration, NamedType>();
  readonly #literalIds = new WeakMap<Location, string>();
  #literalCount = 0;

  /** Lets go of the declarations, some of which an edit has replaced. Keys stay as they are. */
  release(): void {
    this.#plain.clear();
  }

  /** How many types lie inside one another in this one. */
  depthOf(type: Type): number {
    return this.#depths.get(type.key) ?? 0;
  }

  named(declaration: TypeDeclaration, args: readonly Type[]): NamedType {
    const { id, name } = declaration;
    if (args.length === 0) {
      return remember(this.#plain, declaration, () => ({
        kind: 'named',
        key: this.#key(id, args),
        text: name,
        declaration,
        args,
      }));
    }
    const text = shorten(`${name}<${args.map((type) => type.text).join(', ')}>`);
    return { kind: 'named', key: this.#key(id, args), text, declaration, args };
  }

  primitive(name: string): Type {
    return { kind: 'primitive', key: name, text: name, name };
  }

  /** An enum's member passes its id and its name, which set it apart from the bare value. */
  literal(value: LiteralType['value'], member?: { id: string; text: string }): Type {
    const text =
      typeof value === 'string' ? `'${value}'` : typeof value === 'bigint' ? `${value}n` : String(value);
    return { kind: 'literal', key: this.#key(member?.id ?? text, []), text: member?.text ?? text, value };
  }

  array(element: Type): Type {
    const text = element.kind === 'union' || element.text.includes('=>') ? `(${element.text})` : element.text;
    return { kind: 'array', key: this.#key('[]', [element]), text: shorten(`${text}[]`), element };
  }

  union(types: readonly Type[]): Type {
    const flat = types.flatMap((type) => (type.kind === 'union' ? type.members : type));
    const members = distinct(flat).filter((type) => type.key !== 'never');
    if (members.length <= 1) return members[0] ?? this.primitive('never');
    const text = shorten(members.map((type) => type.text).join(' | '));
    return { kind: 'union', key: this.#key('|', byKey(members)), text, members };
  }

  intersection(types: readonly Type[]): OtherType {
    const type = this.other('&', byKey(distinct(types)), types.map(({ text }) => text).join(' & '));
    this.intersections.set(type, types);
    return type;
  }

  /** Equal when `form` and `parts` are. */
  other(form: string, parts: readonly Type[], text: string): OtherType {
    return { kind: 'other', key: this.#key(form, parts), text: shorten(text) };
  }

  object(form: string, parts: readonly Type[], text: string): ObjectType {
    return { ...this.other(form, parts, text), kind: 'object' };
  }

  /** Each object literal has a type of its own. */
  ofLiteral(location: Location, fields: readonly LiteralField[], args: readonly Type[]): ObjectType {
    // Not its position, which an edit may give to another literal.
    const id = this.#literalIds.get(location) ?? `literal ${this.#literalCount++}`;
    this.#literalIds.set(location, id);
    const text = fields.length > 0 ? `{ ${fields.map(({ name }) => name).join(', ')} }` : '{}';
    const type = this.object(id, args, text);
    this.literals.set(type, { fields, args });
    return type;
  }

  #key(head: string, parts: readonly Type[]): string {
    const structure = parts.length === 0 ? head : `${head}\0${parts.map((part) => part.key).join()}`;
    return remember(this.#keys, structure, () => {
      const key = `t${this.#keys.size}`;
      if (parts.length > 0)
        this.#depths.set(key, 1 + parts.reduce((most, part) => Math.max(most, this.depthOf(part)), 0));
      return key;
    });
  }
}

function distinct(types: readonly Type[]): Type[] {
  return [...new Map(types.map((type) => [type.key, type])).values()];
}

function byKey(types: readonly Type[]): Type[] {
  return types.toSorted((a, b) => compareText(a.key, b.key));
}

function shorten(text: string): string {
  return text.length > TEXT_LENGTH ? `${text.slice(0, TEXT_LENGTH)}...` : text;
}
