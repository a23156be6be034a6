/** Prints what the context needs in order to find beans and to name them in errors. */
import { namesOf } from '../../graph/chooser.js';
import type { Node } from '../../plan/merge.js';
import { importedClass } from '../../plan/package-classes.js';
import type { ClassDeclaration } from '../../source/model.js';
import type { Sources } from '../../source/sources.js';
import { isClassType, type ClassType } from '../../source/type.js';
import { quote } from '../literal.js';
import { array, object } from './layout.js';
import type { ModuleCode } from './module-code.js';
import { replacedClassKeys } from './replacements.js';

export function printTable(code: ModuleCode): string {
  const { nodes, steps, neededBy } = code.plan;
  const present = (node: Node, text: string): string => {
    const when = code.when(node.branches);
    return when ? `${when} && ${text}` : text;
  };
  const fields = [`names: ${array(nodes.map((node) => present(node, quote(node.name))))}`];

  const order = steps.flatMap((step) => (step.kind === 'build' ? step.node.index : []));
  if (order.length < nodes.length || order.some((index, position) => index !== position)) {
    fields.push(`order: ${array(order.map(String))}`);
  }
  if (neededBy.size > 0)
    fields.push(`neededBy: ${array(nodes.map((node) => String(neededBy.get(node)?.index ?? -1)))}`);

  const keys = nodes.flatMap((node) => {
    const own = code.forBean(node, () => furtherKeys(code, node));
    return own.length > 0 ? `${node.index}: ${array(own.map((key) => present(node, key)))}` : [];
  });
  if (keys.length > 0) fields.push(`find: ${code.helper('findAlso')}(() => (${object(keys)}))`);

  const marked = (trait: 'primary' | 'fallback'): string[] =>
    nodes.flatMap((node) => (node.definition[trait] ? String(node.index) : []));
  const [primary, fallback] = [marked('primary'), marked('fallback')];
  if (primary.length + fallback.length > 0) {
    fields.push(`prefer: ${code.helper('preferring')}(${array(primary)}, ${array(fallback)})`);
  }
  return object(fields);
}

function furtherKeys(code: ModuleCode, node: Node): string[] {
  const aliases = namesOf(node).slice(1).map(quote);
  if (node.definition.origin.kind === 'replacement') return [...aliases, ...replacedClassKeys(code, node)];
  const isChunked = code.plan.chunks.homes.has(node);
  const classes = classesMissedByInstanceof(code, node).flatMap(({ declaration }) => {
    const { origin } = node.definition;
    const isOwn = origin.kind === 'class' && origin.type.declaration === declaration;
    const reference = isOwn ? origin.reference : code.sources.referenceTo(declaration);
    if (!reference) return isBuiltAtStart(node) ? [] : packageClassKey(code, node, declaration);
    return isChunked
      ? `(${code.value(reference)} ?? { name: ${quote(declaration.name)} })`
      : code.value(reference);
  });
  return [...aliases, ...classes];
}

function isBuiltAtStart(node: Node): boolean {
  return node.eager === node.branches;
}

/** Imports a package only where the bean's own module does, to call `new`. Otherwise the name has to do. */
function packageClassKey(code: ModuleCode, node: Node, declaration: ClassDeclaration): string {
  const { origin, location } = node.definition;
  const byName = `{ name: ${quote(declaration.name)} }`;
  const isImported = origin.kind === 'method' && origin.exactClass && !code.plan.chunks.homes.has(node);
  const reference = isImported ? importedClass(code.sources, declaration, location.file) : undefined;
  if (reference?.kind !== 'package') return byName;
  // Through the namespace, since a named import of an external CommonJS package can fail to link.
  const path = reference.path[0] === '*' ? reference.path : ['*', ...reference.path];
  return `(${code.value({ ...reference, path })} ?? ${byName})`;
}

/** The fewest classes that, with their parents, cover every class type that the instance would not show. */
function classesMissedByInstanceof({ sources, plan }: ModuleCode, node: Node): ClassType[] {
  const { origin, types } = node.definition;
  const real =
    origin.kind === 'class' ? origin.type : origin.kind === 'method' ? origin.exactClass : undefined;
  const isProcessed = [...node.links.keys()].some((need) => need.role === 'processor');
  const covered = new Set(real && !isProcessed && !plan.slots.has(node) ? lineageOf(sources, real) : []);
  return types.filter(isClassType).filter((type) => {
    if (covered.has(type.declaration.id)) return false;
    for (const id of lineageOf(sources, type)) covered.add(id);
    return true;
  });
}

function lineageOf(sources: Sources, type: ClassType): string[] {
  return sources.lineage(type).map(({ declaration }) => declaration.id);
}
