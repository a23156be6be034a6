/** Strict JSON, flattened. A number keeps the digits that were typed. */
import { printParseErrorCode, visit } from 'jsonc-parser';
import { childKey } from '../../../runtime/config/keys.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { Entries, type Entry } from './entries.js';

/** An object or an array that is being read. */
interface Open {
  readonly key: string;
  readonly span: Span;
  readonly isArray: boolean;
  /** The names or indexes so far. */
  readonly segments: Set<string>;
}

export function parseJson(text: string, file: string): Entry[][] {
  const entries = new Entries(file);
  const open: Open[] = [];
  let member = { key: '', span: { start: 0, end: 0 } };

  const enter = (parent: Open, segment: string, span: Span): void => {
    if (parent.segments.has(segment))
      entries.syntaxError(span, `the key '${segment}' is set twice in one object`);
    parent.segments.add(segment);
    member = { key: childKey(parent.key, segment), span };
  };
  const startValue = (start: number, length: number): void => {
    const [parent, span] = [open.at(-1), { start, end: start + length }];
    if (parent?.isArray) enter(parent, `[${parent.segments.size}]`, span);
    if (!parent && text[start] !== '{') entries.syntaxError(span, 'the file must hold one object');
  };
  const begin = (start: number, length: number): void => {
    startValue(start, length);
    entries.checkDepth(open.length, member.span);
    open.push({ ...member, isArray: text[start] === '[', segments: new Set() });
  };
  const end = (): void => {
    const { key, span, segments } = open.pop()!;
    if (key && segments.size === 0) entries.add(key, '', span);
  };

  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty: (name, start, length) => enter(open.at(-1)!, name, { start, end: start + length }),
      onLiteralValue(value: unknown, start, length) {
        startValue(start, length);
        const typed = typeof value === 'number' ? text.slice(start, start + length) : String(value ?? '');
        entries.add(member.key, typed, member.span);
      },
      onError(code, start, length) {
        const cause = printParseErrorCode(code).replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
        entries.syntaxError({ start, end: start + length }, `this is not JSON: ${cause.toLowerCase()}`);
      },
    },
    { disallowComments: true, allowEmptyContent: true },
  );
  return entries.documents;
}
