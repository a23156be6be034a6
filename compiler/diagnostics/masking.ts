/**
 * Finds the secrets in a line of a configuration file. The file may not parse, so this goes by the look
 * of YAML, JSON and `.properties` text, and hides too much rather than too little.
 */
import { isSecret } from '../../runtime/config/secrets.js';
import type { Span } from './diagnostic.js';
import type { Lines } from './lines.js';

/** A word that may be a key, and what separates it from its value. */
const KEY = /([\w.\-[\]]+)["']?(\s*[:=]\s*|\s+|$)?/g;
const URL_CREDENTIALS = /(?<=\/\/)\S{1,2000}(?=@)|(?<=[?&;]sig=)[^&;\s]+/g;

/** Ranges of the line's text, in order and apart. */
export function secretsIn(lines: Lines, line: number): Span[] {
  const text = lines.text(line);
  const start = continuesSecret(lines, line) ? indentOf(text) : secretValueStart(text);
  const credentials = [...text.slice(0, start).matchAll(URL_CREDENTIALS)].map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
  }));
  return start < text.length ? [...credentials, { start, end: text.length }] : credentials;
}

/** Where the value of the line's first secret key starts. Infinity when it has none. */
function secretValueStart(text: string): number {
  // A password inside a URL may itself hold a secret word, which must not pass for a key.
  for (const match of text.replace(URL_CREDENTIALS, (found) => '*'.repeat(found.length)).matchAll(KEY)) {
    const [whole, key, separator] = match;
    if (separator !== undefined && isSecret(key!)) return match.index + whole.length;
  }
  return Infinity;
}

/** Whether the line is nested under a secret key, or goes on with one's value. */
function continuesSecret(lines: Lines, line: number): boolean {
  let depth = depthOf(lines.text(line));
  let isJoined = true;
  for (let above = line - 1; above >= 1 && (depth > 0 || isJoined); above--) {
    const text = lines.text(above);
    isJoined &&= text.endsWith('\\');
    const isParent = !/^\s*(#|$)/.test(text) && depthOf(text) < depth;
    if ((isJoined || isParent) && secretValueStart(text) < Infinity) return true;
    if (isParent) depth = depthOf(text);
  }
  return false;
}

/** The items of a YAML list belong to the key above them, even when they are not indented. */
function depthOf(text: string): number {
  return /^\s*(?:- )?/.exec(text)![0].length;
}

function indentOf(text: string): number {
  return text.length - text.trimStart().length;
}
