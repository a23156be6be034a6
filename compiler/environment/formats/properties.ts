/** `.properties`, as Spring Boot reads it. */
import { splitList } from '../../../runtime/config/keys.js';
import { Entries, type Entry } from './entries.js';

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', r: '\r', n: '\n', f: '\f' };

export function parseProperties(text: string, file: string): Entry[][] {
  const entries = new Entries(file);
  const scanner = new Scanner(text, entries);
  let previous = '';
  while (!scanner.done) {
    const line = scanner.peekLine();
    const comment = /^[ \t\f]*([#!])/.exec(line)?.[1];
    if (comment || !line.trim()) {
      scanner.skipLine();
      const isBesideComment = previous === comment || scanner.peekLine().startsWith(comment ?? '');
      if (/^[#!]---[ \t\f]*$/.test(line) && !isBesideComment) entries.startDocument();
    } else readEntry(scanner, entries);
    previous = comment ?? '';
  }
  return entries.documents;
}

function readEntry(scanner: Scanner, entries: Entries): void {
  scanner.skipBlanks();
  const start = scanner.position;
  const key = scanner.readUntil('=: \t\f');
  const span = { start, end: scanner.position };
  scanner.skipBlanks();
  scanner.skipOneOf('=:');
  scanner.skipBlanks();
  const value = scanner.readUntil('');
  scanner.skipLine();
  if (key.endsWith('[]')) {
    const [name, items] = [key.slice(0, -2), splitList(value)];
    if (items.length === 0) entries.add(name, '', span);
    items.forEach((item, index) => entries.add(`${name}[${index}]`, item, span));
  } else if (key) entries.add(key, value, span);
  else if (value) entries.syntaxError({ start, end: start + 1 }, 'this value has no key');
}

class Scanner {
  position = 0;

  constructor(
    private readonly text: string,
    private readonly entries: Entries,
  ) {}

  get done(): boolean {
    return this.position >= this.text.length;
  }

  peekLine(): string {
    return this.#peek(/[^\r\n]*/y);
  }

  skipLine(): void {
    this.#take(/[^\r\n]*(?:\r\n?|\n)?/y);
  }

  skipBlanks(): void {
    while (this.#take(/[ \t\f]+|\\(?:\r\n?|\n)/y));
  }

  skipOneOf(characters: string): void {
    if (!this.done && characters.includes(this.text[this.position]!)) this.position++;
  }

  /** Reads to the end of the line, or to one of `stops`, through escapes and continued lines. */
  readUntil(stops: string): string {
    let result = '';
    while (!this.done) {
      const character = this.text[this.position]!;
      if (character === '\n' || character === '\r' || stops.includes(character)) break;
      this.position++;
      result += character === '\\' ? this.#readEscape() : character;
    }
    return result;
  }

  #readEscape(): string {
    if (this.done || this.#take(/(?:\r\n?|\n)[ \t\f]*/y)) return '';
    const start = this.position - 1;
    const character = this.text[this.position++]!;
    if (character !== 'u') return ESCAPES[character] ?? character;
    const digits = this.#take(/[\da-f]{4}/iy);
    if (digits) return String.fromCharCode(parseInt(digits, 16));
    return this.entries.syntaxError(
      { start, end: this.position },
      '\\u is not followed by four hexadecimal digits',
      'write \\\\ for a backslash',
    );
  }

  #peek(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text)?.[0] ?? '';
  }

  #take(pattern: RegExp): string {
    const taken = this.#peek(pattern);
    this.position += taken.length;
    return taken;
  }
}
