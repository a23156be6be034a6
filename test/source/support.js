// Opens the source stage on a small project, and finds things in it by name.
import { DiagnosticError } from '../../compiler/diagnostics/diagnostic.ts';
import { ModuleCache } from '../../compiler/source/module-cache.ts';
import { openSources } from '../../compiler/source/open.ts';
import { createApp } from '../support/app.js';

const NO_LIBRARIES = { describing: () => undefined, discover: () => [], filesRead: () => [] };

export function openProject(files, { link, libraries } = {}) {
  const app = createApp(files, { link });
  const cache = new ModuleCache();
  const sources = openSources({ root: app.root, cache, libraries: libraries?.(app) ?? NO_LIBRARIES });
  const module = (file = 'main.ts') => sources.module(app.path(file));
  const declaration = (name, file) => module(file).classes.find((found) => found.name === name);
  const type = (name, file) => sources.classType(declaration(name, file));
  return {
    app,
    sources,
    module,
    declaration,
    type,
    /** The types of what `new` takes. */
    parameters(name = 'Use', file) {
      const { owner, parameters } = sources.constructorOf(type(name, file));
      return parameters.map((parameter) => sources.typeOf(parameter.type, owner));
    },
    supertypes: (of) => texts(sources.supertypes(typeof of === 'string' ? type(of) : of)),
    /** The values of a class's field initialisers. */
    values: (name = 'Use') => declaration(name).members.map((field) => sources.evaluate(field.initializer)),
    /** The diagnostic that a question fails with, and the text that it points at. */
    failure(question) {
      const diagnostic = failureOf(question);
      const { file, start, end } = diagnostic.location;
      return { ...diagnostic, at: sources.textOf(file)?.slice(start, end) };
    },
  };
}

export function failureOf(question) {
  try {
    question();
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) return thrown.diagnostic;
    throw thrown;
  }
  throw new Error('the question did not fail');
}

/** A class whose constructor takes these types. */
export const use = (...types) => `class Use { constructor(${types.map((type, i) => `p${i}: ${type}`)}) {} }`;

export const texts = (types) => types.map((type) => type?.text);

export const distinctKeys = (types) => new Set(types.map((type) => type.key)).size;
