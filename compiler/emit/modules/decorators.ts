/** Telling our decorators from other people's, and what they stand for. */
import { AnnotationUse } from '../../source/constant.js';
import type { ClassDeclaration, DecoratorSite, Module } from '../../source/model.js';
import { quietly } from '../../source/quietly.js';
import { decoratorsIn, type Sources } from '../../source/sources.js';

export function ourDecorators(sources: Sources, module: Module): DecoratorSite[] {
  const sites = [...module.classes.flatMap(decoratorsIn), ...module.nestedDecorators];
  return sites.filter((site) => sources.decorator(site) !== undefined);
}

export function hasForeignDecorators(sources: Sources, declaration: ClassDeclaration): boolean {
  return decoratorsIn(declaration).some((site) => sources.decorator(site) === undefined);
}

/** The annotations written at these sites, and all that they are composed of. */
export function annotationsAt(sources: Sources, sites: readonly DecoratorSite[]): AnnotationUse[] {
  const found: AnnotationUse[] = [];
  const add = (use: AnnotationUse, enclosing: readonly string[]): void => {
    const { id, expand } = use.annotation;
    if (enclosing.includes(id)) return;
    found.push(use);
    for (const part of quietly(() => expand?.(use))?.parts ?? []) add(part, [...enclosing, id]);
  };
  for (const site of sites) {
    const use = sources.decorator(site);
    if (use instanceof AnnotationUse) add(use, []);
  }
  return found;
}

export function isMarked(sources: Sources, sites: readonly DecoratorSite[], name: string): boolean {
  return annotationsAt(sources, sites).some((use) => use.annotation.id === `prewire#${name}`);
}

const LITERALS =
  /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[{,]\s*\w+\s*:|\b(?:true|false|null|undefined|\d\w*)\b/g;

/** Whether erasing the decorator could leave a declaration or an import unused, prewire's own aside. */
export function namesUserCode(sources: Sources, module: Module, site: DecoratorSite): boolean {
  const use = sources.decorator(site);
  if (!(use instanceof AnnotationUse) || !use.annotation.id.startsWith('prewire#')) return true;
  const call = module.text.slice(site.location.start, site.location.end).replace(/^[^(<]*/, '');
  return /[\p{ID_Start}_$]/u.test(call.replace(LITERALS, ''));
}

export function mayDeclareAnnotations({ text, imports }: Module): boolean {
  return (
    imports.some(({ specifier }) => specifier === 'prewire') && /\bannotation\s*(?:[(<]|as\s)/.test(text)
  );
}
