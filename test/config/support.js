import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { decodeText } from '../../dist/compiler/environment/decode.js';
import { loadConfiguration } from '../../dist/compiler/environment/load.js';
import { createEnvironment, tableSource } from '../../dist/runtime/config/index.js';
import { createApp } from '../support/app.js';

export const at = { file: 'asker.ts', start: 0, end: 0 };

/** The build's view of a project with these files. */
export function openBuild(files, { profiles = [], set = {}, choice = {} } = {}) {
  const app = createApp(files);
  const configuration = loadConfiguration(app.root, { profiles, set });
  return { app, configuration, environment: configuration.open(new Map(Object.entries(choice))) };
}

/** Every key of a project's files with its winning text. */
export function bakedValues(files, settings) {
  const { documents } = openBuild(files, settings).environment.state();
  const properties = documents.toReversed().flatMap((document) => document.properties);
  return Object.fromEntries(properties.map(({ key, value }) => [key, value]));
}

/** What `work` fails with, as `file:line code: message`. */
export function diagnosticOf(work) {
  try {
    work();
  } catch (thrown) {
    if (!thrown.diagnostic) throw thrown;
    const { code, location, message } = thrown.diagnostic;
    const isFile = fs.statSync(location.file, { throwIfNoEntry: false })?.isFile();
    const text = isFile ? decodeText(fs.readFileSync(location.file)) : '';
    const line = text.slice(0, location.start).split('\n').length;
    return `${path.basename(location.file)}:${line} ${code}: ${message}`;
  }
  return expect.unreachable('there was no diagnostic');
}

/** A start's view, with nothing from the process that runs the test. */
export function startWith(baked = {}, options = {}) {
  return createEnvironment({ args: [], env: {}, ...options }, [tableSource('baked', Object.entries(baked))]);
}

const IMPORTS = `import {
  Application, Bean, ConditionalOnExpression, ConditionalOnProperty, Configuration, ConfigurationProperties,
  lookup, Profile, PropertySource, run, Service, Value, type DataSize, type Duration, type Environment,
} from 'prewire';`;

/** An application in one file, with what these tests use of prewire imported on its first three lines. */
export function appWith(main, files = {}, options = {}) {
  return createApp({ 'src/main.ts': `${IMPORTS}${main}`, ...files }, options);
}
