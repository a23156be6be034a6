/** What types extend and implement. Every walk is a loop, since a hierarchy can be deeper than the stack. */
import { fail, type Location } from '../../diagnostics/diagnostic.js';
import type { ClassSyntax, InterfaceSyntax } from '../declarations.js';
import { limits } from '../limits.js';
import { remember } from '../../memo.js';
import { quietly } from '../quietly.js';
import type { Parameter, TypeDeclaration } from '../model.js';
import type { Ambient } from '../modules/ambient.js';
import { principal } from '../names/entity.js';
import type { Names } from '../names/names.js';
import { shapesOf, valueNamed } from '../names/values.js';
import type { ExpressionSyntax } from '../syntax.js';
import { isClassType, type ClassType, type NamedType, type Type } from '../type.js';
import { failToResolve } from './failures.js';
import type { Arguments, TypeEntity, Types } from './types.js';

export interface Edge {
  readonly type: Type;
  /** False for `implements`, which brings no members. */
  readonly inherits: boolean;
  readonly location: Location;
}

export type Part = ClassSyntax | InterfaceSyntax;

export class Hierarchy {
  readonly #types: Types;
  readonly #names: Names;
  readonly #ambient: Ambient;
  readonly #edges = new Map<string, readonly Edge[]>();
  readonly #parents = new Map<string, Type | undefined>();
  readonly #supertypes = new Map<string, readonly Type[]>();
  readonly #lineages = new Map<string, readonly ClassType[]>();

  constructor(types: Types, names: Names, ambient: Ambient) {
    this.#types = types;
    this.#names = names;
    this.#ambient = ambient;
  }

  /** The type of `new callee<args>()`. Undefined when the callee is computed. */
  instanceOf(callee: ExpressionSyntax, args: Arguments): Type | undefined {
    const found = valueNamed(this.#names, callee);
    const value = principal(found, 'value');
    const type = principal(found, 'type');
    if (callee.kind === 'name' && (!value || value.kind === 'missing')) {
      const global = principal(this.#names.resolve(callee, 'type'), 'type');
      if (global?.kind === 'class' || global?.kind === 'interface')
        return this.#types.instantiate(global, args);
      return value || callee.path.length === 1 ? failToResolve(callee, found) : undefined;
    }
    // A constructor that is declared as a variable has a type of the same name, or a construct signature.
    if (type && type.kind !== 'missing') return this.#types.instantiate(type as TypeEntity, args);
    if (value?.kind !== 'variable') return undefined;
    const result = shapesOf(this.#names, value.type).find((shape) => shape.constructs)?.constructs;
    return result && this.#types.resolve(result, []);
  }

  /** The declarations that merge into one type: the class or first interface, then the others. */
  partsOf(declaration: TypeDeclaration): Part[] {
    if (declaration.kind !== 'class' && declaration.kind !== 'interface') return [];
    const own = declaration as Part;
    const { name, scope } = own;
    if (scope.moduleKind === 'declaration') this.#ambient.loadAugmentations(name);
    const elsewhere = this.#ambient.exporting(name);
    const parts = new Set<Part>([own]);
    for (const place of [scope, ...elsewhere]) {
      if (place.kind === 'file' && place.locals.get(name)?.length === 1) continue;
      const found = this.#names.lookup(name, place, 'type');
      const first = principal(found, 'type');
      if (!first || !('id' in first) || first.id !== own.id) continue;
      for (const entity of found.entities) if (entity.kind === 'interface') parts.add(entity);
    }
    return [...parts];
  }

  edgesOf(type: Type): readonly Edge[] {
    if (type.kind !== 'named') return [];
    return remember(this.#edges, type.key, () => {
      const edges: Edge[] = [];
      for (const part of this.partsOf(type.declaration)) {
        const parent = part.kind === 'class' ? this.#parentOf(type) : undefined;
        if (parent)
          edges.push({
            type: parent,
            inherits: true,
            location: (part as ClassSyntax).parent!.value.location,
          });
        for (const syntax of part.interfaces) {
          const target = tolerate(part, () => this.#types.resolve(syntax, type.args));
          if (target)
            edges.push({
              type: this.#open(target),
              inherits: part.kind === 'interface',
              location: syntax.location,
            });
        }
      }
      return edges;
    });
  }

  #parentOf(type: NamedType): Type | undefined {
    const declaration = type.declaration as ClassSyntax;
    const { parent } = declaration;
    if (!parent) return undefined;
    return remember(this.#parents, type.key, () => {
      const resolve = (): Type | undefined =>
        this.instanceOf(
          parent.value,
          parent.args.map((argument) => this.#types.resolve(argument, type.args)),
        );
      const target = tolerate(declaration, resolve);
      return target && this.#open(target);
    });
  }

  /** The supertype of a type whose arguments are unknown has unknown arguments too. */
  #open(type: Type): Type {
    const isOpen =
      type.kind === 'named' &&
      type.args.length > 0 &&
      type.args.every((arg) => arg.kind === 'other' && arg.unbound);
    return isOpen ? this.#types.table.named(type.declaration, []) : type;
  }

  supertypes(type: Type): readonly Type[] {
    return remember(this.#supertypes, type.key, () => this.#walk(type, false).before);
  }

  /** The type and all whose members it inherits, each after its own bases. */
  bases(type: Type): readonly Type[] {
    return this.#walk(type, true).after;
  }

  #walk(start: Type, onlyInherited: boolean): { before: Type[]; after: Type[] } {
    const before = [start];
    const after: Type[] = [];
    const seen = new Set([start.key]);
    const trail = [{ type: start, edges: this.edgesOf(start), next: 0 }];
    const places = new Map([[identity(start), 0]]);
    for (let top = trail.at(-1); top; top = trail.at(-1)) {
      const edge = top.edges[top.next++];
      if (!edge) {
        after.push(trail.pop()!.type);
        places.delete(identity(top.type));
        continue;
      }
      const place = places.get(identity(edge.type));
      if (place !== undefined) {
        // A class may implement an interface that extends it. Only inheritance cannot go round.
        const circle = trail.slice(place);
        if (circle.every(({ edges, next }) => edges[next - 1]!.inherits))
          rejectCircle(circle.map(({ type }) => type));
      } else if (!seen.has(edge.type.key) && (edge.inherits || !onlyInherited)) {
        if (before.push(edge.type) > limits.supertypes) {
          fail(
            'limit-exceeded',
            edge.location,
            `${start.text} has more than ${limits.supertypes} supertypes`,
          );
        }
        seen.add(edge.type.key);
        places.set(identity(edge.type), trail.length);
        trail.push({ type: edge.type, edges: this.edgesOf(edge.type), next: 0 });
      }
    }
    return { before, after };
  }

  lineage(type: ClassType): readonly ClassType[] {
    if (!(type.declaration as ClassSyntax).parent) return [type];
    return remember(this.#lineages, type.key, () => {
      const lineage: ClassType[] = [];
      const places = new Map<TypeDeclaration, number>();
      for (let next: Type | undefined = type; next && isClassType(next); next = this.#parentOf(next)) {
        const place = places.get(next.declaration);
        if (place !== undefined) {
          rejectCircle(lineage.slice(place));
          break;
        }
        places.set(next.declaration, lineage.push(next) - 1);
      }
      return lineage;
    });
  }

  constructorOf(type: ClassType): { readonly owner: ClassType; readonly parameters: readonly Parameter[] } {
    const own = type.declaration.constructorParameters;
    if (own) return { owner: type, parameters: own };
    const lineage = this.lineage(type);
    const owner = lineage.find(({ declaration }) => declaration.constructorParameters);
    if (owner) return { owner, parameters: owner.declaration.constructorParameters! };
    const last = lineage.at(-1)!;
    const { parent, name } = last.declaration as ClassSyntax;
    if (parent && (!this.#parentOf(last) || this.#needsArguments(parent.value))) {
      fail('unresolvable-type', parent.value.location, `cannot tell which constructor ${name} inherits`, {
        notes: ['its parent is computed at run time, or is not declared as a class'],
        help: `declare a constructor in ${type.declaration.name}`,
      });
    }
    return { owner: type, parameters: [] };
  }

  /** For a constructor that is declared as a variable, as in `declare const Pool: { new (url: URL): Pool }`. */
  #needsArguments(callee: ExpressionSyntax): boolean {
    const value = principal(valueNamed(this.#names, callee), 'value');
    return (
      value?.kind === 'variable' && shapesOf(this.#names, value.type).some((shape) => shape.needsArguments)
    );
  }
}

function identity(type: Type): string {
  return type.kind === 'named' ? type.declaration.id : type.key;
}

/** What a package's declarations get wrong is skipped, since its users cannot mend it. */
function tolerate<T>({ scope }: Part, question: () => T): T | undefined {
  return scope.moduleKind === 'declaration' ? quietly(question) : question();
}

/** Reported at the same declaration whichever member of the circle was asked about. */
function rejectCircle(circle: readonly Type[]): void {
  const parts = circle.map((type) => (type as NamedType).declaration as Part);
  const written = parts.filter(({ scope }) => scope.moduleKind !== 'declaration');
  if (written.length === 0) return;
  const first = written.reduce((least, part) => (part.id < least.id ? part : least));
  const index = parts.indexOf(first);
  const names = [...parts.slice(index), ...parts.slice(0, index + 1)].map(({ name }) => name);
  fail('unresolvable-type', first.location, `${first.name} extends itself`, {
    notes: [(names.length > 12 ? [...names.slice(0, 10), '...', first.name] : names).join(' extends ')],
    help: 'remove one of these `extends` clauses',
  });
}
