/**
 * Finds the secrets in a line of a configuration file. The file may not parse, so this goes by the look
 * of YAML, JSON and `.properties` text, and hides too much rather than too little.
 */
import type { Span } from './diagnostic.js';
import type { Lines } from './lines.js';

const SECRET_WORD = 'passw(?:or)?d|passphrase|secret|token|key|credential';
/** A secret word, the rest of its key, and what separates the key from its value. */
const SECRET_KEY = new RegExp(`(?:${SECRET_WORD})[\\w.\\-[\\]]{0,200}["']?(?:\\s*[:=]\\s*|\\s+|$)`, 'i');
const URL_CREDENTIALS = /(?<=:\/\/)[^\s/]+(?=@)/g;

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

function secretValueStart(text: string): number {
  // A password inside a URL may itself hold a secret word, which must not pass for a key.
  const match = SECRET_KEY.exec(text.replace(URL_CREDENTIALS, (found) => '*'.repeat(found.length)));
  return match ? match.index + match[0].length : text.length;
}

/** Whether the line is nested under a secret key, or goes on with one's value. */
function continuesSecret(lines: Lines, line: number): boolean {
  let depth = depthOf(lines.text(line));
  let isJoined = true;
  for (let above = line - 1; above >= 1 && (depth > 0 || isJoined); above--) {
    const text = lines.text(above);
    isJoined &&= text.endsWith('\\');
    const isParent = !/^\s*(#|$)/.test(text) && depthOf(text) < depth;
    if ((isJoined || isParent) && SECRET_KEY.test(text)) return true;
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
