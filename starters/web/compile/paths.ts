/** Spring's path patterns, as the router takes them. */

export interface Path {
  readonly text: string;
  /** Each segment is plain text, `:key` for any that is not empty, or `*` for the rest. */
  readonly pattern: string;
  readonly guard: RegExp | undefined;
  /** In order. The router knows each by `v` and its index. */
  readonly variables: readonly Variable[];
  /** The same for paths that match the same requests. */
  readonly identity: string;
  /** As OpenAPI writes it. Undefined when it has a wildcard with no name. */
  readonly template: string | undefined;
  /** Lower is tried first. */
  readonly rank: readonly number[];
}

export interface Variable {
  /** Empty for `*` and `**`. */
  readonly name: string;
  readonly expression?: string | undefined;
  readonly isRest?: boolean;
}

type Part = string | Variable;

export class InvalidPath extends Error {}

const TOKEN = /\{(\*?)([\w$-]+)(?::((?:[^{}\\]|\\.|\{[\d,]+\}|(?<=\\p)\{[\w=]+\})+))?\}|\*\*|[^]/gu;
const PLAIN = /^[\p{L}\p{N}._~-]*$/u;

export function joinPaths(start: string, end: string): string {
  const rest = end.replace(/^\/?/, '/');
  if (rest === '/') return start.replace(/^\/?/, '/');
  return start.replace(/^\/?/, '/').replace(/\/$/, '') + rest;
}

export function parsePath(text: string): Path {
  const segments = split(text);
  const variables = segments.flat().filter((part) => typeof part !== 'string');
  check(segments, variables);
  const key = (variable: Variable): string => `v${variables.indexOf(variable)}`;
  const print = (of: (variable: Variable) => string): string =>
    segments
      .map((parts) => `/${parts.map((part) => (typeof part === 'string' ? part : of(part))).join('')}`)
      .join('');
  const hasRest = variables.some((variable) => variable.isRest);
  const literals = print(() => '');
  return {
    text,
    pattern: segments.map((parts, index) => `/${skeleton(parts, index, key)}`).join(''),
    guard: segments.every(isSimple) ? undefined : guardOf(segments, key),
    variables,
    identity: print(({ expression = '', isRest }) => (isRest ? '**' : `{${expression}}`)),
    template: variables.every(({ name }) => name) ? print(({ name }) => `{${name}}`) : undefined,
    rank: [
      hasRest ? 1 : 0,
      hasRest ? -segments.length : 0,
      variables.length,
      -literals.length,
      -variables.filter(({ expression }) => expression).length,
    ],
  };
}

export function bySpecificity(a: Path, b: Path): number {
  return a.rank.map((own, index) => own - b.rank[index]!).find(Boolean) ?? 0;
}

function split(text: string): Part[][] {
  const segments: Part[][] = [];
  for (const [token, star, name, expression] of text.matchAll(TOKEN)) {
    const parts = segments.at(-1)!;
    if (token === '/') segments.push([]);
    else if (name)
      parts.push({ name, expression: expression?.replace(/^\^|(?<!\\)\$$/g, ''), isRest: !!star });
    else if (token[0] === '*') parts.push({ name: '', isRest: token === '**' });
    else if (/[{}]/.test(token)) throw new InvalidPath('a variable is written {name} or {name:regex}');
    else if (/[?#%\\\p{Cc}]/u.test(token)) throw new InvalidPath(`it cannot hold ${JSON.stringify(token)}`);
    else parts.push(typeof parts.at(-1) === 'string' ? (parts.pop() as string) + token : token);
  }
  return segments;
}

function check(segments: readonly Part[][], variables: readonly Variable[]): void {
  const names = variables.map(({ name }) => name).filter(Boolean);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated) throw new InvalidPath(`it has {${repeated}} twice`);
  for (const [index, parts] of segments.entries()) {
    const [first] = parts;
    const isLast = index === segments.length - 1;
    if (first === undefined && !isLast) throw new InvalidPath('it has an empty segment');
    if (parts.length === 1 && (first === '.' || first === '..'))
      throw new InvalidPath(`it has a ${first} segment`);
    if (typeof first === 'string' && first[0] === ':')
      throw new InvalidPath(`write {${first.slice(1)}} for ${first}`);
    for (const [position, part] of parts.entries()) {
      if (typeof part === 'string') continue;
      if (part.isRest && (!isLast || parts.length > 1 || part.expression)) {
        throw new InvalidPath('** and {*name} can only be the whole of the last segment');
      }
      if (typeof parts[position - 1] === 'object')
        throw new InvalidPath('two variables need text between them');
    }
  }
}

function isSimple(parts: readonly Part[]): boolean {
  const [only = ''] = parts;
  return (
    parts.length <= 1 && (typeof only === 'string' ? PLAIN.test(only) : !only.expression && !only.isRest)
  );
}

function skeleton(parts: readonly Part[], index: number, key: (variable: Variable) => string): string {
  const [only = ''] = parts;
  if (isSimple(parts)) return typeof only === 'string' ? only : `:${key(only)}`;
  return typeof only !== 'string' && only.isRest ? '*' : `:s${index}`;
}

function guardOf(segments: readonly Part[][], key: (variable: Variable) => string): RegExp {
  const sources = segments.map((parts) => {
    const [only] = parts;
    if (typeof only === 'object' && only.isRest) return `(?<${key(only)}>/.*)?`;
    const pieces = parts.map((part, index) => {
      if (typeof part === 'string') return escape(part);
      // Only the first variable may hold a separator, which keeps matching linear.
      const separator = index > 1 ? escape([...(parts[index - 1] as string)].at(-1)!) : '';
      return `(?<${key(part)}>${part.expression ?? `[^/${separator}]${part.name ? '+' : '*'}`})`;
    });
    return `/${pieces.join('')}`;
  });
  const source = `^${sources.join('')}$`;
  try {
    return new RegExp(source, source.includes('\\p{') ? 'su' : 's');
  } catch (error) {
    throw new InvalidPath(
      `a regular expression is malformed: ${(error as Error).message.split(': ').at(-1)}`,
    );
  }
}

function escape(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}
