import path from 'node:path';
import type { Annotations } from '../annotations/annotations.js';
import { argumentOf } from '../annotations/argument.js';
import { fail } from '../diagnostics/diagnostic.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Sources } from '../source/sources.js';

/** Spring's rule: a small initial, unless the first two letters are both capitals. */
export function decapitalize(name: string): string {
  return /^\p{Lu}{2}/u.test(name) ? name : name.replace(/^./u, (first) => first.toLowerCase());
}

export function defaultName(declaration: ClassDeclaration): string {
  return decapitalize(displayName(declaration));
}

/** An anonymous default export goes by its file's name, in camel case. */
export function displayName({ name, location }: ClassDeclaration): string {
  if (name !== 'default') return name;
  const stem = path.basename(location.file, path.extname(location.file));
  return stem.replace(/[^\p{L}\p{N}]+(.?)/gu, (_, next: string) => next.toUpperCase());
}

/** For a class whose `package#Class` another class has taken: the same with its file, as `package/dist/a.js#Class`. */
export function nameWithFile(sources: Sources, qualifiedName: string, file: string): string {
  return sources.portablePath(file) + qualifiedName.slice(qualifiedName.lastIndexOf('#'));
}

/** The name that a stereotype gives, at any depth of composition. */
export function explicitName(annotations: Annotations): string | undefined {
  let found: string | undefined;
  for (const applied of [...annotations.all('Component'), ...annotations.all('Configuration')]) {
    const argument = argumentOf(applied);
    const isComponent = applied.annotation.name === 'Component';
    const name = (isComponent ? argument : argument.options(CONFIGURATION_KEYS, 'name').name).given?.string();
    if (!name) continue;
    if (found !== undefined && found !== name) {
      fail('invalid-argument', applied.site, `the class is named both '${found}' and '${name}'`, {
        help: 'give the name once',
      });
    }
    found = name;
  }
  return found;
}

export const CONFIGURATION_KEYS = ['name', 'proxyBeanMethods'] as const;
