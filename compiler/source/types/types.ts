/** Gives written types their meaning. */
import { fail } from '../../diagnostics/diagnostic.js';
import type { Constant } from '../constant.js';
import type { AliasSyntax, ClassSyntax, EnumSyntax, InterfaceSyntax } from '../declarations.js';
import { limits } from '../limits.js';
import { remember } from '../../memo.js';
import { quietly } from '../quietly.js';
import { principal, type External } from '../names/entity.js';
import { isUtilityType } from '../names/globals.js';
import type { Names } from '../names/names.js';
import { reach, referenceTo } from '../names/values.js';
import type { Form, TypeOfKind, TypeSyntax } from '../syntax.js';
import type { NamedType, OtherType, Type } from '../type.js';
import { failToResolve } from './failures.js';
import type { TypeTable } from './table.js';

export type TypeEntity = ClassSyntax | InterfaceSyntax | AliasSyntax | EnumSyntax | External;

/** The values of the type parameters that are in scope. */
export type Arguments = readonly Type[];

/** What types need to know of constants. */
interface Values {
  ofEnum(declaration: EnumSyntax): ReadonlyMap<string, string | number>;
  exact(query: TypeOfKind<'query'>): Constant;
}

/** The markers whose first argument is a text. */
const TAKES_TEXT = new Set(['prewire#Qualifier', 'prewire#Value']);
const MARKERS = new Set(
  ['Qualifier', 'Value', 'Lazy', 'Provider', 'Duration', 'DataSize', 'Marked'].map(
    (name) => `prewire#${name}`,
  ),
);

export class Types {
  readonly table: TypeTable;
  readonly #names: Names;
  readonly #values: Values;
  readonly #expanded = new Map<string, Type>();
  readonly #expanding = new Set<AliasSyntax>();
  #depth = 0;

  constructor(table: TypeTable, names: Names, values: Values) {
    this.table = table;
    this.#names = names;
    this.#values = values;
  }

  resolve(syntax: TypeSyntax, args: Arguments): Type {
    this.#depth += 1;
    try {
      const type = this.#depth > limits.typeDepth ? undefined : this.#resolve(syntax, args);
      if (type && this.table.depthOf(type) <= limits.typeDepth) return type;
      return fail(
        'limit-exceeded',
        syntax.location,
        `types or aliases are nested more than ${limits.typeDepth} deep`,
        {
          help: 'shorten the chain of aliases, or stop the generic type from growing with each use',
        },
      );
    } finally {
      this.#depth -= 1;
    }
  }

  #resolve(syntax: TypeSyntax, args: Arguments): Type {
    const { table } = this;
    switch (syntax.kind) {
      case 'reference':
        return this.#reference(syntax, args);
      case 'parameter':
        return args[syntax.index] ?? this.#unbound(syntax);
      case 'local':
        if (syntax.isParameter) return this.#unbound(syntax);
        return fail(
          'unresolvable-type',
          syntax.location,
          `${syntax.name} is declared inside a function or a block`,
          {
            help: 'declare it at the top level of a module',
          },
        );
      case 'keyword':
        return table.primitive(syntax.name);
      case 'literal':
        return table.literal(syntax.value);
      case 'array':
        return table.array(this.resolve(syntax.element, args));
      case 'union':
        return table.union(syntax.members.map((member) => this.resolve(member, args)));
      case 'intersection':
        return table.intersection(syntax.members.map((member) => this.#part(member, args)));
      case 'query':
        return this.#query(syntax);
      case 'object': {
        const type = table.object(...this.#form(syntax.form, args));
        table.shapes.set(type, { shape: syntax.shape, args });
        return type;
      }
      case 'other': {
        const [form, parts, text] = this.#form(syntax.form, args);
        return { ...table.other(form, parts, text), written: { form, parts } };
      }
      case 'template': {
        const { texts } = syntax;
        const parts = syntax.parts.map((part) => this.#part(part, args));
        const text = texts.map((piece, index) => piece + (parts[index] ? `\${${parts[index].text}}` : ''));
        const type = table.other(JSON.stringify(texts), parts, `\`${text.join('')}\``);
        table.templates.set(type, { texts, parts });
        return type;
      }
    }
  }

  #reference(syntax: TypeOfKind<'reference'>, args: Arguments): Type {
    const found = this.#names.resolve(syntax, 'type');
    const entity = principal(found, 'type');
    if (!entity || entity.kind === 'missing') return this.#enumMember(syntax) ?? failToResolve(syntax, found);
    // A package's declarations may name more than is installed, and its users cannot mend that.
    const isLenient = syntax.scope.moduleKind === 'declaration';
    const given = syntax.args.map((type) => (isLenient ? this.#part(type, args) : this.resolve(type, args)));
    const text =
      given[0] && TAKES_TEXT.has((entity as TypeEntity).id) ? this.#textOf(given[0], 0) : undefined;
    if (text !== undefined) given[0] = this.table.literal(text);
    return this.instantiate(entity as TypeEntity, given);
  }

  /** The one string that a type allows: a literal, a constant's type, a template of those, or an alias of one. */
  #textOf(type: Type, depth: number): string | undefined {
    if (depth > limits.typeDepth) return undefined;
    if (type.kind === 'literal') return typeof type.value === 'string' ? type.value : undefined;
    if (type.kind === 'named' && type.declaration.kind === 'alias')
      return this.#textOf(this.resolve((type.declaration as AliasSyntax).target, type.args), depth + 1);
    const query = this.table.queries.get(type);
    const value = query && this.#values.exact(query);
    if (typeof value === 'string') return value;
    const template = this.table.templates.get(type);
    const parts = template?.parts.map((part) => this.#textOf(part, depth + 1));
    if (!parts || parts.includes(undefined)) return undefined;
    const text = template!.texts.map((piece, index) => piece + (parts[index] ?? '')).join('');
    return text.length <= limits.constantSize ? text : undefined;
  }

  instantiate(entity: TypeEntity, given: Arguments): Type {
    if (given.length === 1 && (entity.id === 'global#Array' || entity.id === 'global#ReadonlyArray')) {
      return this.table.array(given[0]!);
    }
    const type = this.table.named(entity, this.#withDefaults(entity, given));
    if (entity.kind !== 'alias' || MARKERS.has(entity.id)) return type;
    return remember(this.#expanded, type.key, () => this.#expand(entity, type));
  }

  #withDefaults(entity: TypeEntity, given: Arguments): Arguments {
    if (!('defaults' in entity) || given.length >= entity.defaults.length) return given;
    const filled = [...given];
    for (const fallback of entity.defaults.slice(given.length)) {
      if (!fallback) return given;
      const isLenient = entity.scope.moduleKind === 'declaration';
      filled.push(isLenient ? this.#part(fallback, [...filled]) : this.resolve(fallback, [...filled]));
    }
    return filled;
  }

  #expand(alias: AliasSyntax, own: NamedType): Type {
    const { target } = alias;
    if (target.kind === 'reference') {
      const head = principal(this.#names.resolve(target, 'type'), 'type');
      if (head?.kind === 'external' && isUtilityType(head.id)) return own;
    } else if (target.kind !== 'array' && target.kind !== 'parameter') return own;

    if (this.#expanding.has(alias)) {
      fail('unresolvable-type', alias.location, `the alias ${alias.name} is defined in terms of itself`, {
        help: 'make it an interface, or let it name another type',
      });
    }
    this.#expanding.add(alias);
    try {
      return this.resolve(target, own.args);
    } finally {
      this.#expanding.delete(alias);
    }
  }

  #enumMember(syntax: TypeOfKind<'reference'>): Type | undefined {
    if (syntax.path.length < 2) return undefined;
    const owner = principal(
      this.#names.resolve({ ...syntax, path: syntax.path.slice(0, -1) }, 'namespace'),
      'type',
    );
    const name = syntax.path.at(-1)!;
    if (owner?.kind !== 'enum') return undefined;
    const value = this.#values.ofEnum(owner).get(name);
    if (value === undefined) return undefined;
    return this.table.literal(value, { id: `${owner.id}.${name}`, text: `${owner.name}.${name}` });
  }

  #query(syntax: TypeOfKind<'query'>): Type {
    const [first, ...path] = syntax.path;
    if (first === 'globalThis' && path.length > 0 && !syntax.scope.locals.has(path[0]!))
      return this.#query({ ...syntax, path });
    const { found, rest } = reach(this.#names, syntax);
    const entity = principal(found, 'value');
    const owner =
      entity?.kind === 'module' ? entity.scopes[0]!.prefix : entity && 'id' in entity ? entity.id : undefined;
    const text = `typeof ${syntax.path.join('.') || `import('${syntax.from}')`}`;
    const plain = this.table.other(owner ? `typeof ${[owner, ...rest].join('.')}` : text, [], text);
    const reference = found.via ?? (entity && 'scope' in entity ? referenceTo(entity) : undefined);
    const type = reference ? { ...plain, query: { reference, path: rest } } : plain;
    if (owner) this.table.queries.set(type, syntax);
    return type;
  }

  #unbound({ name }: TypeOfKind<'parameter' | 'local'>): OtherType {
    return { ...this.table.other(`?${name}`, [], name), unbound: true };
  }

  /** A name that only helps to tell a type from others. If it leads nowhere, its spelling must do. */
  #part(syntax: TypeSyntax, args: Arguments): Type {
    const type =
      syntax.kind === 'reference' ? quietly(() => this.#known(syntax, args)) : this.resolve(syntax, args);
    if (type) return type;
    const name = (syntax as TypeOfKind<'reference'>).path.join('.');
    return this.table.other(`?${name}`, [], name);
  }

  /** Does not search for a global, since the name may be that of an `infer` or a mapped type. */
  #known(syntax: TypeOfKind<'reference'>, args: Arguments): Type | undefined {
    const isPlain = syntax.path.length === 1 && syntax.from === undefined;
    if (isPlain && this.#names.lookup(syntax.path[0]!, syntax.scope, 'type').entities.length === 0)
      return undefined;
    return this.resolve(syntax, args);
  }

  #form({ pieces, parts }: Form, args: Arguments): [form: string, parts: Type[], text: string] {
    const types = parts.map((part) => this.#part(part, args));
    const written = pieces.map((piece) => piece.replace(COMMENT, (match, quoted?: string) => quoted ?? ' '));
    const text = written.map((piece, index) => piece + (types[index]?.text ?? '')).join('');
    return [normalise(written.join('\u0001')), types, text.replace(/\s+/g, ' ')];
  }
}

const COMMENT = /('[^']*'|"[^"]*")|\/\*[^]*?\*\/|\/\/.*/g;

/** Drops what does not change a type: layout, the style of quotes and separators, and parameters' names. */
function normalise(text: string): string {
  return text
    .replace(/\([^()]*\)(?=\s*=>)/g, (list) =>
      list.includes('{') ? list : list.replace(/[\w$]+(?=\??\s*:)/g, ''),
    )
    .replace(/'([^']*)'|"([^"]*)"|[\s,;]+/g, (_, single?: string, double?: string) => {
      const content = single ?? double;
      return content === undefined ? '' : `'${content}'`;
    });
}
