/** Tells whether an edit has only moved what a summary holds, as most edits of bodies and comments do. */
import type { Span } from '../../diagnostics/diagnostic.js';
import type { Summary } from '../declarations.js';
import { ClassMember } from './members.js';

type Fields = Record<string, unknown>;

/** Undefined when the two differ in more. Otherwise it gives `earlier` the text and positions of `later`. */
export function alignment(earlier: Summary, later: Summary): (() => void) | undefined {
  const comparison = new Comparison(earlier.text, later.text);
  const parts = (summary: Summary): unknown => ({ ...summary, text: undefined, methods: undefined });
  if (!comparison.same(parts(earlier), parts(later)) || !keepsOrder(comparison.spans)) return undefined;
  return () => {
    for (const [span, { start, end }] of comparison.spans) Object.assign(span, { start, end });
    for (const [owner, doc] of comparison.docs) owner.doc = doc;
    Object.assign(earlier, { text: later.text });
    earlier.methods.text = later.text;
  };
}

class Comparison {
  /** Each of the earlier summary's spans and locations, with the later one's. */
  readonly spans: [Span, Span][] = [];
  readonly docs: [Fields, unknown][] = [];
  /** Scopes and their declarations refer to each other. */
  readonly #partners = new Map<object, object>();
  /** A queue in place of recursion, since an expression can be very deep. */
  readonly #pending: [unknown, unknown][] = [];

  constructor(
    private readonly earlierText: string,
    private readonly laterText: string,
  ) {}

  same(earlier: unknown, later: unknown): boolean {
    this.#pending.push([earlier, later]);
    for (let pair; (pair = this.#pending.pop());) if (!this.#step(...pair)) return false;
    return true;
  }

  #step(earlier: unknown, later: unknown): boolean {
    if (Object.is(earlier, later)) return true;
    if (!isObject(earlier) || !isObject(later) || earlier.constructor !== later.constructor) return false;
    const partner = this.#partners.get(earlier);
    if (partner) return partner === later;
    this.#partners.set(earlier, later);

    if (earlier instanceof Map && later instanceof Map) {
      this.#pending.push([[...earlier], [...later]]);
      return true;
    }
    if (isSpan(earlier) && isSpan(later)) {
      this.spans.push([earlier, later]);
      // Parentheses leave no other trace, and `run(App, ({}))` is not read as `run(App, {})` is.
      return this.earlierText[earlier.start] === this.laterText[later.start];
    }
    // What nobody has read of a method's body cannot have decided anything.
    if (earlier instanceof ClassMember && later instanceof ClassMember && earlier.isRead)
      this.#pending.push([earlier.body, later.body]);
    const keys = Object.keys(earlier);
    for (const key of keys) {
      // The comment of a field is copied into its property, but those of classes and methods are not.
      const isLoose = key === 'doc' && (earlier.kind === 'class' || earlier.kind === 'method');
      if (isLoose) this.docs.push([earlier, later.doc]);
      else this.#pending.push([earlier[key], later[key]]);
    }
    return keys.length === Object.keys(later).length;
  }
}

/** A summary has one list for each kind of thing, so it would not show a class that has passed a call. */
function keepsOrder(spans: readonly [Span, Span][]): boolean {
  const starts = spans.map(([earlier, later]) => [earlier.start, later.start] as const);
  starts.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return starts.every(([, start], index) => index === 0 || starts[index - 1]![1] <= start);
}

function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

function isSpan(value: Fields): value is Fields & Span {
  return typeof value.start === 'number' && typeof value.end === 'number';
}
