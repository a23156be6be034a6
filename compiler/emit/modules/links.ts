/** Edits to import and export statements. */
import type { Binding, Link, Outline } from '../../source/outline/model.js';
import type { Editor } from './editor.js';

/** Takes bindings out of a link. With none left it goes, or turns into a bare import if it `evaluates`. */
export function dropBindings(
  editor: Editor,
  link: Link,
  dropped: ReadonlySet<Binding>,
  evaluates = false,
): void {
  if (!link.bindings.some((binding) => dropped.has(binding))) return;
  const kept = link.bindings.filter((binding) => !dropped.has(binding) && !binding.isType);
  const head = { start: link.span.start, end: link.source?.span.start ?? link.span.end };
  if (kept.length === 0) {
    if (evaluates) editor.replace(head, 'import ');
    else if (link.source) editor.removeStatement(link.span);
    else editor.replace(link.span, 'export {};');
    return;
  }
  const textOf = ({ span }: Binding): string => editor.text.slice(span.start, span.end);
  const braced = kept.filter((binding) => binding.braced).map(textOf);
  const clauses = kept.filter((binding) => !binding.braced).map(textOf);
  if (braced.length > 0) clauses.push(`{ ${braced.join(', ')} }`);
  editor.replace(head, `${link.kind} ${clauses.join(', ')}${link.source ? ' from ' : ';'}`);
}

/** The top-level names that the module exports, under whatever name. */
export function exportedLocals({ exports }: Outline): Set<string> {
  const locals = [...exports.values()].flatMap((entry) =>
    typeof entry === 'string' ? [entry] : entry.link.source ? [] : [entry.from],
  );
  return new Set(locals);
}
