import fs from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../support/app.js';

const BLOCK = /^( *)```(\w*)[^\n]*\n([^]*?)^\1```$/gm;
const PATH_COMMENT = /^(?:\/\/|#) ((?:[\w@.-]+\/)*[\w.-]+\.[a-z]+)\n/;

/** The README and every page of the manual, by path from the repository's root. */
export const pages = [
  'README.md',
  ...fs
    .readdirSync(path.join(packageRoot, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export function readPage(page) {
  return fs.readFileSync(path.join(packageRoot, page), 'utf8');
}

export function blocksOf(page) {
  return [...readPage(page).matchAll(BLOCK)].map(([, indent, language, text]) => ({
    language,
    text: text.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }));
}

/** A block that starts with a path in a comment is that file. Any other `ts` block is a module of its own. */
export function filesOf(page) {
  const files = {};
  for (const [index, { language, text }] of blocksOf(page).entries()) {
    const name = PATH_COMMENT.exec(text)?.[1] ?? (language === 'ts' ? `block-${index + 1}.ts` : undefined);
    if (name === undefined) continue;
    if (name in files) throw new Error(`${page} has two blocks for ${name}`);
    // JSON has no comments. Elsewhere the line stays, so that errors count lines as the block does.
    files[name] = name.endsWith('.json') ? text.replace(PATH_COMMENT, '') : text;
  }
  return files;
}
