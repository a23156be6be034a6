/** How a module uses what it imports. Every doubt is answered on the safe side. */
import { parseSync, type ESTree } from 'rolldown/utils';
import { append } from '../../compiler/memo.js';
import { childrenOf, isFunction, walk, type Node } from './syntax.js';

export type Identifier = Extract<Node, { type: 'Identifier' }>;

const TYPE_SYNTAX =
  /^TS(?:TypeAnnotation|TypeParameter\w+|TypeReference|TypeQuery|ClassImplements|InterfaceDeclaration|TypeAliasDeclaration)$/;
const CAST = /^TS(?:As|Satisfies|NonNull)Expression$|^TSTypeAssertion$/;
/** Every identifier directly inside one of these is read. */
const READER =
  /^(?:(?:Call|New|Member|Binary|Logical|Conditional|Array|Unary|Await|Sequence|TaggedTemplate)Expression|SpreadElement|TemplateLiteral|ReturnStatement|IfStatement)$/;

export class Usage {
  readonly program: ESTree.Program;
  readonly #parents = new Map<Node, Node>();
  readonly #names = new Map<string, Node[]>();
  readonly #texts = new Map<string, Node[]>();

  /** Undefined for code with a syntax error, which the bundler reports. */
  static of(code: string, id: string): Usage | undefined {
    const { program, errors } = parseSync(id, code, { preserveParens: false });
    return errors.length > 0 ? undefined : new Usage(program);
  }

  private constructor(program: ESTree.Program) {
    this.program = program;
    walk(program, (node) => {
      if (TYPE_SYNTAX.test(node.type)) return false;
      for (const child of childrenOf(node)) this.#parents.set(child, node);
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier') append(this.#names, node.name, node);
      const text = textOf(node);
      if (text !== undefined) append(this.#texts, text, node);
      return true;
    });
  }

  parentOf(node: Node): Node {
    return this.#parents.get(node)!;
  }

  /** Whether any variable has this name. */
  mentions(name: string): boolean {
    return this.#variables(name).length > 0;
  }

  /** Where a variable is read. Undefined if it is also assigned or exported, or another may have its name. */
  readsOf(declared: Identifier): Node[] | undefined {
    const others = this.#variables(declared.name).filter(({ start }) => start !== declared.start);
    const shadows = others
      .flatMap((other) => this.#scopeOf(other) ?? [])
      .filter((scope) => !isWithin(declared, scope));
    const uses = others.filter((other) => !shadows.some((scope) => isWithin(other, scope)));
    return !this.mentions('eval') && uses.every((use) => this.#isRead(use)) ? uses : undefined;
  }

  /** Each import, re-export or call that names one of the modules, and so may give its exports. */
  takersOf(specifiers: Iterable<string>): Node[] {
    return [...specifiers]
      .flatMap((specifier) => this.#texts.get(specifier) ?? [])
      .map((text) => this.parentOf(text))
      .filter((node) => /^(?:Import|Export|TSExternalModule)/.test(node.type) || this.#mayRequire(node));
  }

  /** Whether a taker leads only to reading exports by name: the object of them all is neither changed nor passed on. */
  takesByName(taker: Node): boolean {
    switch (taker.type) {
      case 'ImportDeclaration':
        return taker.specifiers.every(
          (specifier) => importedName(specifier) !== undefined || this.isReadByName(specifier.local),
        );
      case 'ExportNamedDeclaration':
        return taker.specifiers.every(({ local }) => nameOf(local) !== 'default');
      case 'ExportAllDeclaration':
        return taker.exported === null;
      case 'ImportExpression':
        return this.#isAwaitedByName(taker);
      default:
        return this.#isUsedByName(taker);
    }
  }

  /** The same for the variable or the pattern that receives the exports. */
  isReadByName(target: Node): boolean {
    if (target.type === 'Identifier')
      return this.readsOf(target)?.every((read) => this.#isUsedByName(read, false)) ?? false;
    return target.type === 'ObjectPattern' && target.properties.every((own) => isPlainKey(own));
  }

  #mayRequire(node: Node): boolean {
    if (node.type !== 'CallExpression') return false;
    const name = nameOf(node.callee.type === 'MemberExpression' ? node.callee.property : node.callee) ?? '';
    return /require|getBuiltinModule/i.test(name) || this.#names.has('createRequire');
  }

  #isAwaitedByName(promise: Node): boolean {
    const parent = this.parentOf(promise);
    if (parent.type === 'AwaitExpression') return this.#isUsedByName(parent);
    if (parent.type !== 'MemberExpression' || nameOf(parent.property) !== 'then') return false;
    const call = this.parentOf(parent);
    const [callback] = call.type === 'CallExpression' ? call.arguments : [];
    return !!callback && isFunction(callback) && callback.params.every((own) => this.isReadByName(own));
  }

  #isUsedByName(value: Node, followsVariable = true): boolean {
    const parent = this.parentOf(value);
    if (parent.type === 'VariableDeclarator') {
      const isExported = this.parentOf(this.parentOf(parent)).type === 'ExportNamedDeclaration';
      if (parent.id.type === 'Identifier' && (isExported || !followsVariable)) return false;
      return this.isReadByName(parent.id);
    }
    if (parent.type !== 'MemberExpression' || parent.object !== value) return false;
    return !parent.computed && nameOf(parent.property) !== 'default' && !this.#isWritten(parent);
  }

  /** Whether this member, or one below it, is assigned or deleted. */
  #isWritten(member: Node): boolean {
    const parent = this.parentOf(member);
    if (CAST.test(parent.type)) return this.#isWritten(parent);
    switch (parent.type) {
      case 'MemberExpression':
        return parent.object === member && this.#isWritten(parent);
      case 'UnaryExpression':
        return parent.operator === 'delete';
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        return parent.left === member;
      case 'Property':
        return this.parentOf(parent).type === 'ObjectPattern';
      default:
        return ['UpdateExpression', 'ArrayPattern', 'RestElement'].includes(parent.type);
    }
  }

  /** The identifiers of that name, but for those that name a property or another module's export. */
  #variables(name: string): Node[] {
    return (this.#names.get(name) ?? []).filter((node) => {
      const parent = this.parentOf(node);
      if (parent.type === 'ImportSpecifier') return parent.local === node;
      if ('computed' in parent && parent.computed) return true;
      if (parent.type === 'MemberExpression') return parent.object === node;
      return !('key' in parent) || parent.key !== node || ('value' in parent && parent.value === node);
    });
  }

  /** Where a parameter, a `let` or a `const` is visible. Undefined for any other identifier. */
  #scopeOf(node: Node): ESTree.Span | undefined {
    let [target, parent] = [node, this.parentOf(node)];
    while (isPartOfPattern(target, parent)) [target, parent] = [parent, this.parentOf(parent)];
    if (isFunction(parent) && parent.params.some((param) => param === target))
      return { start: parent.params[0]!.start, end: parent.end };
    if (parent.type !== 'VariableDeclarator' || parent.id !== target) return undefined;
    const declaration = this.parentOf(parent) as ESTree.VariableDeclaration;
    const block = this.parentOf(declaration);
    return declaration.kind !== 'var' && /^(?:Block|For\w*)Statement$/.test(block.type) ? block : undefined;
  }

  #isRead(node: Node): boolean {
    const parent = this.parentOf(node);
    switch (parent.type) {
      case 'VariableDeclarator':
        return parent.init === node;
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        return parent.right === node;
      case 'ClassDeclaration':
      case 'ClassExpression':
        return parent.superClass === node;
      case 'ArrowFunctionExpression':
        return parent.body === node;
      case 'PropertyDefinition':
        return true;
      case 'Property':
        return this.parentOf(parent).type === 'ObjectExpression';
      default:
        return READER.test(parent.type) || CAST.test(parent.type);
    }
  }
}

/** Undefined where the specifier takes the default export, or all of them. */
export function importedName(specifier: ESTree.ImportDeclarationSpecifier): string | undefined {
  const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : undefined;
  return name === 'default' ? undefined : name;
}

export function nameOf(key: Node): string | undefined {
  return key.type === 'Identifier' ? key.name : textOf(key);
}

/** The value of a string that is written out. */
export function textOf(node: Node): string | undefined {
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]!.value.raw;
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

function isWithin(node: Node, { start, end }: ESTree.Span): boolean {
  return start <= node.start && node.end <= end;
}

function isPartOfPattern(node: Node, parent: Node): boolean {
  if (parent.type === 'AssignmentPattern') return parent.left === node;
  if (parent.type === 'Property') return parent.value === node;
  return ['ObjectPattern', 'ArrayPattern', 'RestElement'].includes(parent.type);
}

function isPlainKey(property: Node): boolean {
  return property.type === 'Property' && !property.computed && nameOf(property.key) !== 'default';
}
