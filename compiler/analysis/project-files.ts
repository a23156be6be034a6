/** Faults of the install, `package.json` and `tsconfig.json` that would otherwise show only through their consequences. */
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { Toolkit } from '../definitions/toolkit.js';
import { error, fail, startOf, warning, type Diagnostic } from '../diagnostics/diagnostic.js';

const SAVE_AS_UTF8 = { help: 'save it as UTF-8' };

export function checkProjectFiles({ sources, problems, consulted }: Toolkit): void {
  checkInstall(sources.root);
  const checks = { 'package.json': checkPackage, 'tsconfig.json': checkTsconfig };
  for (const [name, check] of Object.entries(checks)) {
    const file = path.join(sources.root, name);
    const text = sources.textOf(file);
    const diagnostic = text === undefined ? undefined : check(file, text);
    if (!diagnostic) continue;
    consulted.add(file);
    problems.report(diagnostic);
  }
}

/** Starters and module conditions are looked up in `node_modules`, and would be missed without a word. */
function checkInstall(root: string): void {
  if (process.versions['pnp'] === undefined) return;
  const message = "Yarn's Plug'n'Play leaves no node_modules, so starters and packages cannot be found";
  fail('unsupported-install', startOf(path.join(root, 'package.json')), message, {
    help: 'run `yarn config set nodeLinker node-modules`, then `yarn install`',
  });
}

/** Without a readable one no starter is found, and the bundler stops with no word of why. */
function checkPackage(file: string, text: string): Diagnostic | undefined {
  if (!isUtf8(fs.readFileSync(file)))
    return error('unreadable-file', startOf(file), 'the bundler reads this file only as UTF-8', SAVE_AS_UTF8);
  const errors: ParseError[] = [];
  parse(text, errors, { disallowComments: true });
  const [first] = errors;
  if (!first) return undefined;
  const cause = printParseErrorCode(first.error).replace(/\B(?=[A-Z])/g, ' ');
  const location = { file, start: first.offset, end: first.offset + first.length };
  return error('syntax-error', location, `this is not valid JSON: ${cause.toLowerCase()}`);
}

function checkTsconfig(file: string): Diagnostic | undefined {
  if (isUtf8(fs.readFileSync(file))) return undefined;
  const message = 'this file is not UTF-8, so the bundler ignores its paths and options';
  return warning('invalid-tsconfig', startOf(file), message, SAVE_AS_UTF8);
}
