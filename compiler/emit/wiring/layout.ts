/** Lays generated code out the way a formatter would, near enough. */
const WIDTH = 90;

export function indent(lines: readonly string[]): string[] {
  return lines.flatMap((text) => text.split('\n')).map((line) => (line === '' ? line : `  ${line}`));
}

export function block(lines: readonly string[]): string {
  return ['{', ...indent(lines), '}'].join('\n');
}

/** On one line if that fits, and otherwise filling as many as it takes. */
export function list(open: string, items: readonly string[], close: string): string {
  const flat = items.join(', ');
  if (flat.length <= WIDTH && !flat.includes('\n'))
    return open === '{' && flat ? `{ ${flat} }` : open + flat + close;
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    const fits = open === '[' && last !== undefined && last.length + item.length < WIDTH;
    if (fits) lines[lines.length - 1] = `${last} ${item},`;
    else lines.push(`${item},`);
  }
  return [open, ...indent(lines), close].join('\n');
}

export function array(items: readonly string[]): string {
  return list('[', items, ']');
}

export function object(entries: readonly string[]): string {
  return list('{', entries, '}');
}

export function guarded(test: string | undefined, statement: string): string {
  return test ? `if (${test}) ${statement}` : statement;
}

/** Separates the groups that have any lines by an empty one. */
export function paragraphs(...groups: readonly (readonly string[])[]): string[] {
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group, index) => (index > 0 ? ['', ...group] : group));
}
