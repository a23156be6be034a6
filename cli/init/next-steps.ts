import path from 'node:path';
import { fieldsOf, missingSettings, readManifest, type Manifest } from './manifest.js';

/** The commands that take a new project to a passing test, and then run it or pack it. */
export function nextSteps(folder: string, wanted: Manifest): string[] {
  const relative = path.relative('.', folder);
  const settings = missingSettings(readManifest(path.join(folder, 'package.json')), wanted);
  return [
    ...(relative === '' ? [] : [`cd ${quoted(relative.startsWith('-') ? `./${relative}` : relative)}`]),
    ...(settings.length === 0 ? [] : [`npm pkg set ${settings.map(quoted).join(' ')}`]),
    'npm install',
    'npm test',
    'start' in fieldsOf(wanted.scripts) ? 'npm start' : 'npm pack',
  ];
}

function quoted(word: string): string {
  if (/^[\w./=@:-]+$/.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", `'\\''`)}'`;
}
