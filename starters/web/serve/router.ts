/** Finds a request's route in a tree of path segments. It compiles nothing, so a start pays next to nothing for it. */
import type { Endpoint } from './route-table.js';

export interface Match {
  readonly endpoint: Endpoint;
  /** Each variable's text, not yet decoded in full. */
  readonly variables: Readonly<Record<string, string | undefined>>;
}

interface Leaf {
  /** Its place in the table, where the most specific path is first. */
  readonly rank: number;
  readonly endpoint: Endpoint;
  /** The key of the variable that each segment is, if any. */
  readonly keys: readonly (string | undefined)[];
}

interface Branch {
  /** By a segment's text, or by `VARIABLE` or `REST`. */
  readonly children: Map<string, Branch>;
  readonly leaves: Leaf[];
}

/** No segment holds a slash, so these cannot be met by chance. */
const VARIABLE = '/:';
const REST = '/*';

export class Router {
  /** By method. */
  private readonly roots = new Map<string, Branch>();

  constructor(endpoints: readonly Endpoint[]) {
    endpoints.forEach((endpoint, rank) => {
      const parts = endpoint.pattern.split('/');
      let branch = branchAt(this.roots, endpoint.route.method);
      for (const part of parts.slice(1)) {
        branch = branchAt(branch.children, part === '*' ? REST : part[0] === ':' ? VARIABLE : part);
      }
      const keys = parts.map((part) => (part[0] === ':' ? part.slice(1) : undefined));
      branch.leaves.push({ rank, endpoint, keys });
    });
  }

  find(method: string, path: string): Match | undefined {
    const segments = segmentsOf(path);
    const leaves: Leaf[] = [];
    collect(this.roots.get(method === 'HEAD' ? 'GET' : method), segments, 1, leaves);
    if (leaves.length > 1) leaves.sort((a, b) => a.rank - b.rank);
    for (const { endpoint, keys } of leaves) {
      if (!endpoint.guard) return { endpoint, variables: variablesOf(keys, segments) };
      const found = endpoint.guard.exec(path);
      if (found) return { endpoint, variables: found.groups ?? {} };
    }
    return undefined;
  }

  /** For the `Allow` header. Empty when no route has this path. */
  methodsOf(path: string): string[] {
    const own = [...this.roots.keys()].filter((method) => this.find(method, path)).sort();
    const all = own.flatMap((method) => (method === 'GET' ? ['GET', 'HEAD'] : method));
    return own.length === 0 || own.includes('OPTIONS') ? all : [...all, 'OPTIONS'];
  }
}

function branchAt(branches: Map<string, Branch>, key: string): Branch {
  if (!branches.has(key)) branches.set(key, { children: new Map(), leaves: [] });
  return branches.get(key)!;
}

/** As `split('/')`, which takes several times as long on a string that it has not seen. */
function segmentsOf(path: string): string[] {
  const segments: string[] = [];
  let start = 0;
  for (let end; (end = path.indexOf('/', start)) >= 0; start = end + 1) segments.push(path.slice(start, end));
  segments.push(path.slice(start));
  return segments;
}

/** Adds the leaves whose patterns take the segments from `depth` on. */
function collect(branch: Branch | undefined, segments: string[], depth: number, found: Leaf[]): void {
  if (!branch) return;
  const { children, leaves } = branch;
  const rest = children.get(REST);
  if (rest) found.push(...rest.leaves);
  const segment = segments[depth];
  if (segment === undefined) return void found.push(...leaves);
  collect(children.get(segment), segments, depth + 1, found);
  if (segment) collect(children.get(VARIABLE), segments, depth + 1, found);
}

function variablesOf(keys: Leaf['keys'], segments: readonly string[]): Match['variables'] {
  const variables: Record<string, string | undefined> = {};
  keys.forEach((key, index) => key && (variables[key] = segments[index]));
  return variables;
}
