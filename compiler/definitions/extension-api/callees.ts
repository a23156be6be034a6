/** Finds the code of a bean's method, and of the methods and functions that it calls, for `ParameterInfo.uses`. */
import { DiagnosticError } from '../../diagnostics/diagnostic.js';
import { Members, type Owned } from '../../graph/members.js';
import type { Callable } from '../../source/argument-uses.js';
import { nameOf, unwrap, walk, type Node } from '../../source/outline/node.js';
import { isDeclarationFile, parse } from '../../source/parse.js';
import { readText } from '../../source/read.js';
import type { ClassType } from '../../source/type.js';
import type { Toolkit } from '../toolkit.js';

/** Each method gives undefined where it is not sure what a call reaches. */
export class Callees {
  readonly #members: Members;
  readonly #programs = new Map<string, Node | undefined>();

  /** `receiver` is the class of `this`. */
  constructor(
    private readonly toolkit: Toolkit,
    receiver: ClassType,
  ) {
    this.#members = new Members(toolkit, receiver);
  }

  method(owned: Owned | undefined): Callable | undefined {
    if (owned?.member.kind !== 'method' || !this.#isUntouched(owned)) return undefined;
    const { file } = owned.owner.declaration.location;
    const members: Node[] = this.#classIn(file, owned.owner.declaration.name)?.body ?? [];
    const found = members.find(
      (own) => own.function?.body && !own.isStatic && nameOf(own.key) === owned.member.name,
    );
    return (
      found && {
        // swc gives a method's function no type. The same object is needed each time, to notice recursion.
        node: Object.assign(found.function, { type: 'Method' }),
        resolve: (callee) =>
          this.#functionIn(file, callee) ?? this.method(this.#memberAt(callee, owned.owner)),
      }
    );
  }

  /** A decorator that is not ours may wrap the method, and one of ours may bring an interceptor. */
  #isUntouched({ owner, member }: Owned): boolean {
    const isOurs = owner.declaration.decorators.every((site) => this.toolkit.sources.decorator(site));
    return isOurs && member.decorators.length === 0;
  }

  /** For `this.name` and `super.name`, in a method of `owner`. */
  #memberAt(callee: Node, owner: ClassType): Owned | undefined {
    const name = nameOf(callee.property);
    const { lineage } = this.#members;
    const firstIn = (types: readonly ClassType[]): Owned | undefined =>
      types[0] && new Members(this.toolkit, types[0]).find(name!);
    if (name === undefined) return undefined;
    if (callee.type === 'SuperPropExpression') return firstIn(lineage.slice(lineage.indexOf(owner) + 1));
    if (callee.type !== 'MemberExpression' || unwrap(callee.object).type !== 'ThisExpression')
      return undefined;
    return name.startsWith('#') ? firstIn([owner]) : this.#members.find(name);
  }

  #functionIn(file: string, callee: Node): Callable | undefined {
    if (callee.type !== 'Identifier') return undefined;
    return this.#declared(file, callee.value) ?? this.#imported(file, callee.value);
  }

  #declared(file: string, name: string, mustBeExported = false): Callable | undefined {
    for (const statement of this.#statementsOf(file)) {
      if (mustBeExported && statement.type !== 'ExportDeclaration') continue;
      const node = functionNamed(statement.declaration ?? statement, name);
      if (node) return { node, resolve: (callee) => this.#functionIn(file, callee) };
    }
    return undefined;
  }

  #imported(file: string, name: string): Callable | undefined {
    for (const { type, specifiers, source } of this.#statementsOf(file)) {
      const own = type === 'ImportDeclaration' && specifiers.find(({ local }: Node) => local.value === name);
      if (own?.type !== 'ImportSpecifier') continue;
      const target = this.toolkit.sources.resolveImport(source.value, file);
      return target.kind === 'module'
        ? this.#declared(target.file, own.imported?.value ?? name, true)
        : undefined;
    }
    return undefined;
  }

  /** By name, since the positions of a library's class are those of its manifest. */
  #classIn(file: string, name: string): Node | undefined {
    const found: Node[] = [];
    for (const statement of this.#statementsOf(file)) {
      walk(statement, (node) => {
        if (/^Class(?:Declaration|Expression)$/.test(node.type) && node.identifier?.value === name)
          found.push(node);
        return true;
      });
    }
    return found.length === 1 ? found[0] : undefined;
  }

  #statementsOf(file: string): Node[] {
    if (!this.#programs.has(file)) this.#programs.set(file, this.#parse(file));
    return this.#programs.get(file)?.body ?? [];
  }

  #parse(file: string): Node | undefined {
    if (isDeclarationFile(file)) return undefined;
    // An edit of a function's body is otherwise no reason to wire again.
    this.toolkit.consulted.add(file);
    try {
      return parse(file, readText(file)).program;
    } catch (thrown) {
      // Whoever compiles the file reports it.
      if (thrown instanceof DiagnosticError) return undefined;
      throw thrown;
    }
  }
}

function functionNamed(declaration: Node, name: string): Node | undefined {
  if (declaration.type === 'FunctionDeclaration') {
    return declaration.identifier.value === name && declaration.body ? declaration : undefined;
  }
  const variables: Node[] = declaration.kind === 'const' ? declaration.declarations : [];
  const init: Node | undefined = variables.find(({ id }) => id.value === name)?.init;
  return init && /^(?:Arrow)?FunctionExpression$/.test(unwrap(init).type) ? unwrap(init) : undefined;
}
