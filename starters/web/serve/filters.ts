import type { WebFilter } from '../api/exchange.js';

/** Says whether the filter applies to a path. */
export function pathTest(filter: WebFilter): (path: string) => boolean {
  const compile = (patterns: readonly string[] | undefined): RegExp[] | undefined =>
    patterns?.map((pattern) => toRegExp(pattern, filter));
  const included = compile(filter.paths);
  const excluded = compile(filter.excludePaths);
  return (path) =>
    (included?.some((pattern) => pattern.test(path)) ?? true) &&
    !excluded?.some((pattern) => pattern.test(path));
}

/** A pattern that could never match is refused, since the filter may be all that guards its paths. */
function toRegExp(pattern: string, filter: WebFilter): RegExp {
  if (!pattern.startsWith('/') || /[^/]\*\*|\*\*[^/]|[{}?#]|\/:/.test(pattern)) {
    throw new Error(
      `${filter.constructor.name} has the path '${pattern}', but a filter's patterns start with / and have only * and /** as wildcards`,
    );
  }
  const source = pattern.replace(/\/\*\*|\*|[$()+.[\\\]^|]/g, (token) =>
    token === '/**' ? '(?:/.*)?' : token === '*' ? '[^/]*' : `\\${token}`,
  );
  return new RegExp(`^${source}$`, 's');
}
