/** swc rejects `export @Dec abstract class`. We blank such an `export`, and put it back in the tree. */
import { parseSync, type Module as Program, type ModuleItem, type ParseOptions } from '@swc/core';

const EXPORT = /\bexport(?=(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*@)/g;
const BLANK = '      ';

export function mayHaveDecoratedExports(text: string): boolean {
  return text.includes('abstract') && text.search(EXPORT) >= 0;
}

export function parseDecoratedExports(
  text: string,
  options: ParseOptions,
  offset: (position: number) => number,
): Program {
  if (!mayHaveDecoratedExports(text)) return parseSync(text, options);
  const candidates = new Set(Array.from(text.matchAll(EXPORT), (match) => match.index));

  const attempt = (places: ReadonlySet<number>): { program: Program; restored: Set<number> } => {
    const blanked = text.replace(EXPORT, (word, index: number) => (places.has(index) ? BLANK : word));
    const program = parseSync(blanked, options);
    return { program, restored: restoreExports(program.body, [...places], text, offset) };
  };
  const { program, restored } = attempt(candidates);
  // The other candidates were in strings or comments, which must stay as they are.
  return restored.size === candidates.size ? program : attempt(restored).program;
}

function restoreExports(
  body: ModuleItem[],
  places: readonly number[],
  text: string,
  offset: (position: number) => number,
  restored = new Set<number>(),
): Set<number> {
  body.forEach((item, index) => {
    let inner: { type: string; body?: unknown } = item.type === 'ExportDeclaration' ? item.declaration : item;
    while (/^Ts(Module|Namespace)Declaration$/.test(inner.type) && inner.body)
      inner = inner.body as typeof inner;
    if (inner.type === 'TsModuleBlock')
      restoreExports(inner.body as ModuleItem[], places, text, offset, restored);

    if (item.type !== 'ClassDeclaration' || !item.decorators?.[0]) return;
    const position = item.decorators[0].span.start;
    const at = offset(position);
    const previous = index === 0 ? 0 : offset(body[index - 1]!.span.end);
    const place = exportBetween(text, previous, at);
    if (place === undefined || !places.includes(place)) return;
    restored.add(place);
    const span = { ...item.span, start: position - Buffer.byteLength(text.slice(place, at)) };
    body[index] = { type: 'ExportDeclaration', span, declaration: item };
  });
  return restored;
}

/** The keyword that is the last token before `end`. */
function exportBetween(text: string, start: number, end: number): number | undefined {
  const code = text
    .slice(start, end)
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, (comment) => ' '.repeat(comment.length));
  const tokens = code.trimEnd();
  return tokens.endsWith('export') ? start + tokens.length - BLANK.length : undefined;
}
