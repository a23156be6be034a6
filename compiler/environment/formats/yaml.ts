/** YAML 1.2, flattened. A scalar keeps the text that was typed. */
import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, Parser, visit } from 'yaml';
import type { Alias, CST, Document, Node, Pair, Scalar, YAMLError, YAMLMap } from 'yaml';
import { childKey } from '../../../runtime/config/keys.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { Entries, type Entry } from './entries.js';

export function parseYaml(text: string, file: string): Entry[][] {
  const entries = new Entries(file);
  // The library's own checks of keys and aliases take quadratic time.
  const composer = new Composer({ uniqueKeys: false, schema: 'core', resolveKnownTags: false, merge: false });
  const documents = composer.compose(tokensOf(text.replace(/\r(?!\n)/g, '\n'), entries), true, text.length);
  for (const document of documents) {
    const problem = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (problem) refuse(problem, document, entries);
    entries.startDocument();
    new Flattener(document, entries).addDocument();
  }
  return entries.documents;
}

/** Stops where the nesting passes the limit, rather than after parsing all of it. */
function* tokensOf(text: string, entries: Entries): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the current scalar.
    entries.checkDepth(parser.stack.length - 2, { start: parser.offset, end: parser.offset });
  }
  yield* parser.end();
}

function refuse(
  { code, message, pos: [start, end] }: YAMLError,
  document: Document,
  entries: Entries,
): never {
  const span = (message.includes('closing') && openingQuote(document, start)) || { start, end };
  if (code === 'TAG_RESOLVE_FAILED') {
    entries.syntaxError(span, 'this tag is unknown', 'put a value that starts with ! in quotes');
  }
  // The rest of such a message quotes the file, where a secret may stand.
  const cause = message.replace(/: .*/s, '').replace(/(escape sequence) .*/s, '$1');
  entries.syntaxError(span, cause[0]!.toLowerCase() + cause.slice(1));
}

/** The library reports a quote that is never closed where it gave up, which may be the end of the file. */
function openingQuote(document: Document, end: number): Span | undefined {
  let quote: Span | undefined;
  visit(document, {
    Scalar(_, scalar) {
      const span = spanOf(scalar);
      if (scalar.type?.startsWith('QUOTE') && span.end === end) quote = { ...span, end: span.start + 1 };
    },
  });
  return quote;
}

interface Member {
  readonly span: Span;
  readonly value: unknown;
}

class Flattener {
  readonly #targets = new Map<Alias, Node | undefined>();

  constructor(
    private readonly document: Document,
    private readonly entries: Entries,
  ) {}

  addDocument(): void {
    const { contents } = this.document;
    if (!contents || (isScalar(contents) && contents.value === null)) return;
    const span = spanOf(contents);
    if (!isMap(contents)) {
      this.entries.syntaxError(
        span,
        'a document must be a mapping of keys',
        'write `key: value`, with the space',
      );
    }
    this.#linkAliases();
    this.#add('', { span, value: contents }, 0);
  }

  /** An alias means the last anchor of its name before it. */
  #linkAliases(): void {
    const anchors = new Map<string, Node>();
    visit(this.document, {
      Node: (_, node) => {
        if (isAlias(node)) this.#targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
  }

  #follow(node: unknown): unknown {
    if (!isAlias(node)) return node;
    const help = 'put a value that starts with * in quotes';
    return (
      this.#targets.get(node) ?? this.entries.syntaxError(spanOf(node), 'this alias has no anchor', help)
    );
  }

  #add(key: string, { span, value }: Member, depth: number): void {
    this.entries.checkDepth(depth, span);
    const node = this.#follow(value);
    const members = isMap(node) ? this.#membersOf(node, depth) : isSeq(node) ? itemsOf(node.items, span) : [];
    const children = [...members];
    if (children.length > 0) this.entries.count(span);
    else if (key) this.entries.add(key, isScalar(node) && node.value !== null ? textOf(node) : '', span);
    for (const [name, member] of children) this.#add(childKey(key, name), member, depth + 1);
  }

  #membersOf(map: YAMLMap, depth: number): Map<string, Member> {
    const own = new Map<string, Member>();
    const merged = new Map<string, Member>();
    for (const pair of map.items) {
      const span = spanOf(pair.key ?? map);
      if (isScalar(pair.key) && pair.key.type === 'PLAIN' && pair.key.source === '<<') {
        this.#merge(merged, pair, depth + 1);
        continue;
      }
      const name = this.#nameOf(pair.key, span);
      if (own.has(name)) this.entries.syntaxError(span, `the key '${name}' is set twice in one mapping`);
      own.set(name, { span, value: pair.value });
    }
    return new Map([...merged, ...own]);
  }

  /** `<<: *defaults`. Of several mappings, the first wins. */
  #merge(merged: Map<string, Member>, { key, value }: Pair, depth: number): void {
    const span = spanOf(key);
    this.entries.checkDepth(depth, span);
    const node = this.#follow(value);
    for (const item of isSeq(node) ? node.items : [node]) {
      const map = this.#follow(item);
      if (!isMap(map)) this.entries.syntaxError(span, '<< takes a mapping, or a list of mappings');
      this.entries.count(span);
      for (const [name, member] of this.#membersOf(map, depth)) {
        this.entries.count(span);
        if (!merged.has(name)) merged.set(name, member);
      }
    }
  }

  #nameOf(key: unknown, span: Span): string {
    const node = this.#follow(key);
    if (isScalar(node) && textOf(node)) return textOf(node);
    // `[a.b]: x` without quotes is a list as YAML sees it, and a bracketed key as Spring's users mean it.
    const only = isSeq(node) && node.items.length === 1 ? node.items[0] : undefined;
    if (isScalar(only)) return `[${textOf(only)}]`;
    return this.entries.syntaxError(span, 'a key must be text', 'put a value that starts with { in quotes');
  }
}

function itemsOf(items: readonly unknown[], fallback: Span): [string, Member][] {
  return items.map((value, index) => [`[${index}]`, { span: value ? spanOf(value) : fallback, value }]);
}

function textOf(scalar: Scalar): string {
  return scalar.source ?? String(scalar.value ?? '');
}

function spanOf(node: unknown): Span {
  const [start = 0, end = 0] = (node as Node).range ?? [];
  return { start, end };
}
