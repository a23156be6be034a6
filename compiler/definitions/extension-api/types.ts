/** The compiler's side of `TypeInfo`. */
import { ExtensionMisuse } from '../../extensions/host.js';
import { NamedValue } from '../../extensions/named-value.js';
import { remember } from '../../memo.js';
import { ClassValue } from '../../source/constant.js';
import { limits } from '../../source/limits.js';
import { isUtilityType } from '../../source/names/globals.js';
import type { Sources } from '../../source/sources.js';
import { isClassType, isNamed, type Type } from '../../source/type.js';
import { MAPPED } from '../../source/types/properties.js';
import { awaited } from '../results.js';

export class TypeViews {
  readonly #views = new Map<string, TypeView>();
  readonly #ids = new Map<string, string | undefined>();

  /** Specifiers are resolved from `importer`, the extension's file. */
  constructor(
    readonly sources: Sources,
    private readonly importer: string,
  ) {}

  of(type: Type): TypeView {
    return remember(this.#views, type.key, () => new TypeView(this, type));
  }

  /** The id of the declaration that an extension names. Undefined when its package is not installed. */
  idOf(named: unknown): string | undefined {
    if (named instanceof ClassValue) return named.declaration.id;
    if (typeof named !== 'string')
      throw new ExtensionMisuse("a type is named by a class, a global's name or 'package#Name'");
    return remember(this.#ids, named, () => {
      const hash = named.lastIndexOf('#');
      if (hash < 0) return `global#${named}`;
      return this.sources.exportedType(named.slice(0, hash), named.slice(hash + 1), this.importer)?.id;
    });
  }
}

export class TypeView {
  readonly kind: string;
  readonly text: string;
  readonly name: string | undefined;
  readonly #views: TypeViews;
  readonly #markers: Type[] = [];
  /** From the type as it was written, through each alias, to what it stands for. Markers are left out. */
  readonly #chain: Type[] = [];
  readonly #type: Type;

  constructor(views: TypeViews, written: Type) {
    this.#views = views;
    this.#type = this.#open(written);
    const [named] = this.#chain as [Type];
    this.text = named.text;
    // Under an alias's name, nothing would say which primitive it is.
    this.name = this.#type.kind === 'primitive' ? this.#type.name : (nameOf(named) ?? nameOf(this.#type));
    this.kind = this.#kind();
  }

  get typeArguments(): TypeView[] {
    const [named] = this.#chain as [Type];
    return this.#all(named.kind === 'named' ? named.args : []);
  }

  get markers(): TypeView[] {
    return this.#all(this.#markers);
  }

  get awaited(): TypeView {
    const result = awaited(this.#type);
    return result === this.#type ? this : this.#views.of(result);
  }

  get element(): TypeView | undefined {
    const type = this.#type;
    if (type.kind === 'array') return this.#views.of(type.element);
    return this.kind === 'record' ? this.#views.of(this.#views.sources.indexedType(type)!) : undefined;
  }

  get members(): TypeView[] {
    return this.#all(this.#type.kind === 'union' ? this.#type.members : []);
  }

  get values(): unknown[] {
    const type = this.#type;
    if (type.kind === 'literal') return [type.value];
    return [...((type.kind === 'named' && this.#views.sources.enumMembers(type)?.values()) || [])];
  }

  get value(): ClassValue | NamedValue | undefined {
    const type = this.#type;
    if (type.kind === 'other') return type.query && new NamedValue(type.query.reference, type.query.path);
    if (!isClassType(type)) return undefined;
    const reference = this.#views.sources.referenceTo(type.declaration);
    return reference && new ClassValue(type.declaration, reference);
  }

  get complete(): boolean {
    return this.#views.sources.knowsAllProperties(this.#type);
  }

  properties(options?: { parameters?: boolean }): object[] {
    if (this.kind !== 'object') return [];
    const fields = this.#views.sources
      .propertiesOf(this.#type)
      .filter(({ visibility = 'public' }) => visibility === 'public')
      .map(({ name, type, optional, hasInitializer, doc }) => ({
        name,
        type: type && this.#views.of(type),
        optional: optional || hasInitializer,
        doc,
      }));
    if (!options?.parameters) return fields;
    const all = [...this.#parameterProperties(), ...fields];
    return [...new Map(all.map((property) => [property.name, property])).values()];
  }

  #parameterProperties(): { name: string | undefined }[] {
    const { sources } = this.#views;
    const lineage = isClassType(this.#type) ? sources.lineage(this.#type) : [];
    return lineage.toReversed().flatMap((owner) =>
      (owner.declaration.constructorParameters ?? [])
        .filter(({ property }) => property)
        .map(({ name, type, optional }) => ({
          name,
          type: type && this.#views.of(sources.typeOf(type, owner)),
          optional,
          doc: undefined,
        })),
    );
  }

  is(named: unknown): boolean {
    const id = this.#views.idOf(named);
    const types = [...this.#chain, ...this.#views.sources.supertypes(this.#type)];
    return id !== undefined && types.some((type) => isNamed(type, id));
  }

  #open(written: Type): Type {
    let type = written;
    // An alias that leads back to itself has no meaning, and ends as `other`.
    for (let depth = 0; depth < limits.typeDepth; depth++) {
      if (isNamed(type, 'prewire#Marked') && type.args.length === 2) {
        this.#markers.push(type.args[1]!);
        type = type.args[0]!;
        continue;
      }
      this.#chain.push(type);
      const target = type.kind === 'named' ? this.#views.sources.aliased(type) : undefined;
      if (!target) break;
      type = target;
    }
    return type;
  }

  #kind(): string {
    const type = this.#type;
    const { sources } = this.#views;
    if (type.kind === 'other') return sources.propertiesOf(type).length > 0 ? 'object' : 'other';
    if (type.kind !== 'named' && type.kind !== 'object') return type.kind;
    if (type.kind === 'named' && type.declaration.kind === 'enum') return 'enum';
    if (sources.indexedType(type) && sources.propertiesOf(type).length === 0) return 'record';
    if (type.kind === 'object') return 'object';
    const { kind, id } = type.declaration;
    return kind === 'alias' || (isUtilityType(id) && !MAPPED.test(id)) ? 'other' : 'object';
  }

  #all(types: readonly Type[]): TypeView[] {
    return types.map((type) => this.#views.of(type));
  }
}

function nameOf(type: Type): string | undefined {
  return type.kind === 'named' ? type.declaration.name : type.kind === 'primitive' ? type.name : undefined;
}
