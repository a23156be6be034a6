import { isolatedDeclarationSync } from 'rolldown/experimental';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { Editor, Ranges } from '../../emit/modules/editor.js';
import type { View } from '../../emit/modules/views.js';
import type { Surface } from '../../source/outline/surface.js';

/** A file's `.d.ts` text from that file alone, or else the places whose types would have to be inferred. */
export function isolatedDeclarations(view: View, { annotations }: Surface): string | Diagnostic[] {
  // The type of `annotation(parts)` follows from the parameters of `parts`, so nobody need write it down.
  const editor = new Editor(view.file, view.text);
  for (const { span, signature } of annotations)
    editor.replace(span, `${signature}: import('prewire').Decorator => {}`);
  const { code, errors } = isolatedDeclarationSync(view.file, editor.finish()?.code ?? view.text);
  if (errors.length === 0) return code;

  // Only errors in the text as it was written have a place to show.
  const spelled = new Ranges(
    view.text,
    annotations.map(({ span }) => span),
  );
  const bytes = Buffer.from(view.text);
  const offset = (position = 0): number => bytes.toString('utf8', 0, position).length;
  const all = isolatedDeclarationSync(view.file, view.text).errors.map(({ message, labels: [label] }) => {
    const location = { file: view.file, start: offset(label?.start), end: offset(label?.end) };
    const cause = message.replace(/^TS\d+: | (with|when using) '?--isolatedDeclarations'?|\.$/g, '');
    return error('missing-declarations', location, `cannot write this file's .d.ts: ${cause}`, {
      help: 'write the type down, or install typescript so that tsc infers it',
    });
  });
  const isAtAnnotation = ({ location: { start, end } }: Diagnostic): boolean =>
    spelled.has(start) || spelled.has(end + /^\s*=?\s*/.exec(view.text.slice(end, end + 80))![0].length);
  const others = all.filter((diagnostic) => !isAtAnnotation(diagnostic));
  return others.length > 0 ? others : all;
}
