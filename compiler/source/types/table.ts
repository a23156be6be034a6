import { compareText } from '../../paths.js';
import { remember } from '../../memo.js';
import type { TypeDeclaration } from '../model.js';
import type { LiteralType, NamedType, ObjectType, OtherType, Type } from '../type.js';

/** Types that share their parts can have a text of exponential length. */
const TEXT_LENGTH = 300;

/** Makes types, and gives each distinct one a short key. */
export class TypeTable {
  readonly #keys = new Map<string, string>();
  readonly #depths = new Map<string, number>();
  readonly #plain = new Map<TypeDeclaration, NamedType>();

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
    return this.other('&', byKey(distinct(types)), types.map((type) => type.text).join(' & '));
  }

  /** Equal when `form` and `parts` are. */
  other(form: string, parts: readonly Type[], text: string): OtherType {
    return { kind: 'other', key: this.#key(form, parts), text: shorten(text) };
  }

  object(form: string, parts: readonly Type[], text: string): ObjectType {
    return { ...this.other(form, parts, text), kind: 'object' };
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
