/** The statements by which a module loads one of Node's own, where loading it later can go unnoticed. */
import type { ESTree } from 'rolldown/utils';
import type { Node } from '../syntax.js';
import { importedName, nameOf, textOf, type Identifier, type Usage } from '../usage.js';

/** Loading these does nothing but take time. The others are free, or read or change the process as they load. */
export const DEFERRABLE =
  `assert assert/strict child_process console crypto dgram dns dns/promises fs fs/promises
  http http2 https net os path perf_hooks process readline stream stream/consumers stream/promises stream/web
  timers/promises tls tty url util v8 vm worker_threads zlib`.split(/\s+/);

export interface Link {
  readonly statement: Node;
  readonly specifier: string;
  readonly variables: readonly Variable[];
  /** Whether it takes the values that exports have as it runs, and so would miss a later change to them. */
  readonly copies: boolean;
  /** In place of `variables`: the name of a default import that gets its value as the module runs. */
  readonly constant?: string;
}

export interface Variable {
  readonly name: string;
  /** Undefined where the variable holds all the exports. */
  readonly member: string | undefined;
  readonly reads: readonly Node[];
}

interface Binding {
  readonly local: Identifier;
  readonly member?: string | undefined;
}

export function findLinks(usage: Usage): Link[] {
  return usage.program.body.flatMap((statement) => {
    if (statement.type === 'ImportDeclaration')
      return importLink(usage, statement) ?? constantLink(usage, statement) ?? [];
    return (statement.type === 'VariableDeclaration' && requireLink(usage, statement)) || [];
  });
}

function importLink(usage: Usage, statement: ESTree.ImportDeclaration): Link | undefined {
  const specifiers = statement.specifiers.filter(
    (own) => !('importKind' in own) || own.importKind !== 'type',
  );
  if (statement.importKind === 'type' || specifiers.length === 0) return undefined;
  // A namespace is another object than the exports, which only shows if it is used as a whole.
  const namespace = specifiers.find(({ type }) => type === 'ImportNamespaceSpecifier');
  if (namespace && !usage.isReadByName(namespace.local)) return undefined;
  const bindings = specifiers.map((own) => ({ local: own.local, member: importedName(own) }));
  const link = linkOf(usage, statement, statement.source.value, bindings);
  return link && namespace ? { ...link, copies: true } : link;
}

/**
 * A name that is exported again cannot become a function. A constant still spares the look at every export, which
 * for `node:http` loads the fetch classes. As the module's first statement and only import, it is never read early.
 */
function constantLink({ program }: Usage, statement: ESTree.ImportDeclaration): Link | undefined {
  const { specifiers, source, importKind } = statement;
  const [only] = specifiers;
  const [first, ...others] = program.body;
  const isAlone = first === statement && !others.some((other) => 'source' in other && other.source);
  if (specifiers.length !== 1 || only?.type !== 'ImportDefaultSpecifier' || importKind === 'type')
    return undefined;
  if (!isAlone || !isDeferrable(source.value)) return undefined;
  return { statement, specifier: source.value, variables: [], copies: false, constant: only.local.name };
}

function isDeferrable(specifier: string): boolean {
  return DEFERRABLE.includes(specifier.replace(/^node:/, ''));
}

function requireLink(usage: Usage, statement: ESTree.VariableDeclaration): Link | undefined {
  const [{ id, init }, ...others] = statement.declarations as [ESTree.VariableDeclarator];
  if (others.length > 0 || init?.type !== 'CallExpression' || init.arguments.length !== 1) return undefined;
  const specifier = textOf(init.arguments[0]!);
  if (nameOf(init.callee) !== 'require' || specifier === undefined) return undefined;
  if (id.type === 'Identifier') return linkOf(usage, statement, specifier, [{ local: id }]);
  if (id.type !== 'ObjectPattern') return undefined;
  const bindings = id.properties.flatMap((own) =>
    own.type === 'Property' &&
    !own.computed &&
    own.key.type === 'Identifier' &&
    own.value.type === 'Identifier'
      ? [{ local: own.value, member: own.key.name }]
      : [],
  );
  return bindings.length === id.properties.length ? linkOf(usage, statement, specifier, bindings) : undefined;
}

function linkOf(usage: Usage, statement: Node, specifier: string, bindings: Binding[]): Link | undefined {
  if (!isDeferrable(specifier)) return undefined;
  const variables: Variable[] = [];
  for (const { local, member } of bindings) {
    const reads = usage.readsOf(local);
    if (!reads) return undefined;
    // In TypeScript this may be a type.
    if (reads.length === 0) continue;
    // Node refuses such an import at the start, which is better than failing on first use.
    if (member !== undefined && !(member in process.getBuiltinModule(specifier)!)) return undefined;
    variables.push({ name: local.name, member, reads });
  }
  return { statement, specifier, variables, copies: variables.some(({ member }) => member !== undefined) };
}
