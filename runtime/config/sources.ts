/** The places that properties come from. */
import { relax, segmentsOf, variablesFor } from './keys.js';

export interface Property {
  /** As its source spells it. */
  readonly key: string;
  /** With its placeholders unresolved. */
  readonly value: string;
  /** For messages: `application.yml`, `environment variable DB_PORT`. */
  readonly origin: string;
}

export interface Descendant {
  readonly key: string;
  /** The segments after the prefix. Never empty. */
  readonly rest: readonly string[];
}

export interface PropertySource {
  readonly name: string;
  /** Set for environment variables, whose names cannot show case or tell a dot from a dash. */
  readonly lossy?: boolean;
  find(key: string, relaxed: boolean): Property | undefined;
  /** Every key below this one. The prefix `''` lists the whole source. */
  under(prefix: string): Descendant[];
}

/** Highest first. */
export type PropertySources = readonly PropertySource[];

export type Pairs = readonly (readonly [key: string, value: unknown])[];

export function findProperty(sources: PropertySources, key: string, relaxed: boolean): Property | undefined {
  let property: Property | undefined;
  // This runs cold, for every key, and an iterator would cost as much as the search.
  for (let at = 0; !property && at < sources.length; at++) property = sources[at]!.find(key, relaxed);
  return property;
}

export function tableSource(name: string, pairs: Pairs): PropertySource {
  const set = pairs.filter(([, value]) => value !== undefined);
  return indexedSource(
    name,
    set.map(([key, value]) => ({ key, value: String(value), origin: name })),
  );
}

/** Of several properties with one key, the last counts. */
export function indexedSource(name: string, properties: readonly Property[]): PropertySource {
  let root: Node | undefined;
  const nodeAt = (segments: string[]): Node | undefined => {
    let node: Node | undefined = (root ??= index(properties));
    for (const segment of segments) node = node?.children.get(relax(segment));
    return node;
  };
  return {
    name,
    find(key, relaxed) {
      const spellings = properties.length > 0 ? nodeAt(segmentsOf(key))?.here : undefined;
      const exact = spellings?.findLast((property) => property.key === key);
      return exact ?? (relaxed ? spellings?.at(-1) : undefined);
    },
    under(prefix) {
      const segments = segmentsOf(prefix);
      const below = nodeAt(segments)?.below ?? [];
      return below.map(({ key }) => ({ key, rest: segmentsOf(key).slice(segments.length) }));
    },
  };
}

interface Node {
  readonly here: Property[];
  readonly below: Property[];
  readonly children: Map<string, Node>;
}

function index(properties: readonly Property[]): Node {
  const createNode = (): Node => ({ here: [], below: [], children: new Map() });
  const root = createNode();
  for (const property of properties) {
    let node = root;
    for (const segment of segmentsOf(property.key).map(relax)) {
      node.below.push(property);
      if (!node.children.has(segment)) node.children.set(segment, createNode());
      node = node.children.get(segment)!;
    }
    node.here.push(property);
  }
  return root;
}

/** Anything that is not a string, such as a Worker's binding, is no property. */
export function variableSource(variables: Readonly<Record<string, unknown>>): PropertySource {
  // Listing the process's environment is slow, so only lists and maps cause it, and only once.
  let listed: string[] | undefined;
  const read = (name: string): Property | undefined => {
    const value = variables[name];
    return typeof value === 'string'
      ? { key: name, value, origin: `environment variable ${name}` }
      : undefined;
  };
  return {
    name: 'the environment',
    lossy: true,
    find(key) {
      const names = variablesFor(key);
      const joined = names[0]!;
      const split = names[1];
      if (!split) return read(key) ?? read(joined) ?? read(joined.toLowerCase());
      return (
        read(key) ?? read(joined) ?? read(split) ?? read(joined.toLowerCase()) ?? read(split.toLowerCase())
      );
    },
    under(prefix) {
      listed ??= Object.keys(variables).filter((name) => typeof variables[name] === 'string');
      const names = prefix ? variablesFor(`${prefix}.`) : [''];
      const starts = [...names, ...names.map((name) => name.toLowerCase())];
      return listed.flatMap((key) => {
        const start = starts.find((candidate) => key.startsWith(candidate));
        const rest = start !== undefined && key.slice(start.length).toLowerCase().match(/[^_]+/g);
        return rest ? [{ key, rest }] : [];
      });
    },
  };
}
