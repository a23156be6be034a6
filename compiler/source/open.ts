/** Puts the parts of this stage together behind `Sources`. */
import path from 'node:path';
import { startOf } from '../diagnostics/diagnostic.js';
import { Kept } from '../kept.js';
import type { Libraries } from '../library/model.js';
import { remember } from '../memo.js';
import { relativePath } from '../paths.js';
import { Annotation, AnnotationUse } from './constant.js';
import { Evaluator } from './constants/evaluator.js';
import type { ClassSyntax, EnumSyntax, Import } from './declarations.js';
import type { DecoratorSite } from './model.js';
import type { ModuleCache } from './module-cache.js';
import { Ambient } from './modules/ambient.js';
import { Modules } from './modules/modules.js';
import { firstName, javaScriptExports, mayBeOurs, qualifiedName, scriptOf } from './modules/packages.js';
import { ModuleRecord } from './modules/record.js';
import { principal } from './names/entity.js';
import { Links } from './names/links.js';
import { Names } from './names/names.js';
import { functionAt, reach, referenceTo, unalias } from './names/values.js';
import type { Sources } from './sources.js';
import type { ClassType } from './type.js';
import { Hierarchy } from './types/hierarchy.js';
import { Inference } from './types/inference.js';
import { behindMixins } from './types/mixins.js';
import { Properties } from './types/properties.js';
import { exactValueOf } from './types/queries.js';
import { TypeTable } from './types/table.js';
import { Types, type TypeEntity } from './types/types.js';

export interface SourcesOptions {
  /** The folder of the project's `package.json`, with symlinks resolved. */
  readonly root: string;
  readonly cache: ModuleCache;
  readonly libraries: Libraries;
  readonly continuity?: Continuity;
}

/** What the `Sources` of one analysis hand to those of the next, so that kept types and annotations stay valid. */
export class Continuity {
  readonly record = new ModuleRecord();
  readonly table = new TypeTable();
  readonly evaluator: Evaluator;

  constructor(kept: Kept) {
    this.evaluator = new Evaluator(kept);
  }
}

/** Open one for each analysis: it remembers answers that any change of a file can make wrong. */
export function openSources({ root, cache, libraries, continuity }: SourcesOptions): Sources {
  const { record, table, evaluator } = continuity ?? new Continuity(new Kept());
  table.release();
  const modules = new Modules(cache, libraries, record);
  const ambient = new Ambient(root, modules);
  const links = new Links(modules, ambient);
  const names = new Names(links, ambient);
  const types = new Types(table, names, {
    ofEnum: (declaration) => evaluator.enumMembers(declaration),
    exact: (query) => exactValueOf(names, evaluator, query),
  });
  evaluator.open({
    names,
    typeOf: (syntax) => types.resolve(syntax, []),
    mayBeOurs: (callee) => mayBeOurs(callee, modules),
  });
  const hierarchy = new Hierarchy(types, names, ambient);
  const inference = new Inference(types, names, hierarchy, evaluator);
  const properties = new Properties(types, hierarchy, inference, evaluator);
  const decorators = new Map<DecoratorSite, ReturnType<Sources['decorator']>>();

  return {
    root,
    filesRead: () => modules.filesRead(),
    module: (file) => modules.load(file),
    preload: (files) => cache.preload(files),
    textOf: (file) => modules.textOf(file),
    read: (file) => modules.read(file),
    codeUnder: (folder, outDir) => modules.codeUnder(folder, outDir),
    resolveImport: (specifier, importer) => modules.target(specifier, importer),
    isTypedBySource(specifier, importer) {
      const meaning = modules.meaning(specifier, importer);
      const isSource = meaning.kind === 'module' && modules.load(meaning.file).kind === 'source';
      return isSource && modules.target(specifier, importer).kind === 'external';
    },
    qualifiedName: (declaration) => qualifiedName(declaration as ClassSyntax, root, modules),
    portablePath(file) {
      const owner = modules.folders.packageOf(path.dirname(file));
      const isOwn = !owner || owner === modules.folders.packageOf(root);
      return isOwn ? relativePath(root, file) : `${owner.name}/${relativePath(owner.root, file)}`;
    },
    packageJsonOf: (file) => modules.folders.packageOf(path.dirname(file))?.manifest,
    isOwn: (file) => modules.folders.packageOf(path.dirname(file)) === modules.folders.packageOf(root),
    exportedClass(specifier, name, importer) {
      const entity = principal(unalias(names, names.follow([importing(specifier, name, importer)])), 'value');
      return entity?.kind === 'class' ? entity : undefined;
    },
    exportedType(specifier, name, importer) {
      const entity = principal(names.follow([importing(specifier, name, importer)]), 'type');
      return entity && entity.kind !== 'missing' ? (entity as TypeEntity) : undefined;
    },
    hasExport(specifier, name, importer) {
      const link = importing(specifier, name, importer);
      const meaning = modules.meaning(specifier, importer);
      const isUntyped = meaning.kind === 'untyped' && links.moduleOf(link).kind === 'external';
      if (isUntyped) return javaScriptExports(meaning.id, name, modules);
      return names.follow([link]).entities.some(({ kind }) => kind !== 'missing');
    },

    typeOf: (syntax, owner) => types.resolve(syntax, owner?.args ?? []),
    markerOf(syntax) {
      if (syntax.kind !== 'reference' || syntax.args.length === 0) return undefined;
      const binding = syntax.scope.locals.get(syntax.path[0]!)?.[0];
      if (binding?.kind !== 'import' || binding.specifier !== 'prewire') return undefined;
      return binding.name === '*' ? syntax.path[1] : binding.name;
    },
    typeOfExpression: (expression, owner) => inference.typeOf(expression, owner?.args ?? []),
    constructedClass: (expression, owner) => inference.constructedClass(expression, owner?.args ?? []),
    exactValueOf(type) {
      const query = table.queries.get(type);
      return query && exactValueOf(names, evaluator, query);
    },
    queriedType(type) {
      const query = table.queries.get(type);
      return query && inference.typeOfName(query);
    },
    behindMixins: (declaration) => behindMixins(names, declaration as ClassSyntax),
    classType: (declaration) => types.instantiate(declaration as ClassSyntax, []) as ClassType,
    lineage: (type) => hierarchy.lineage(type),
    supertypes: (type) => hierarchy.supertypes(type),
    constructorOf: (type) => hierarchy.constructorOf(type),
    intersected: (type) => table.intersections.get(type),
    aliased: (type) => properties.aliased(type),
    propertiesOf: (type) => properties.of(type),
    knowsAllProperties: (type) => properties.areKnown(type),
    indexedType: (type) => properties.indexedType(type),
    enumMembers: ({ declaration }) =>
      declaration.kind === 'enum' ? evaluator.enumMembers(declaration as EnumSyntax) : undefined,
    referenceTo: (declaration) => referenceTo(declaration as ClassSyntax),

    evaluate: (expression) => evaluator.evaluate(expression),
    evaluateReference(reference) {
      if (reference.kind === 'global') return undefined;
      const isDeclared = reference.kind === 'declared';
      const { scope, file } = modules.load(isDeclared ? reference.file : reference.importer);
      if (isDeclared && !scope.locals.has(reference.name)) return undefined;
      const name = isDeclared
        ? { path: [reference.name] }
        : { path: reference.path, from: reference.specifier };
      return evaluator.evaluate({ kind: 'name', ...name, scope, location: startOf(file) });
    },
    decorator: (site) =>
      remember(decorators, site, () => {
        const value = mayBeOurs(site.expression, modules) ? evaluator.evaluate(site.expression) : undefined;
        return value instanceof AnnotationUse || value instanceof Annotation ? value : undefined;
      }),
    functionAt: (name) =>
      mayBeOurs({ ...name, kind: 'name' }, modules) ? functionAt(names, name) : undefined,
    calledFunction: (call) => evaluator.builtinFunction(call.callee),
    packagedScriptOf(expression) {
      const name = mayBeOurs(expression, modules) ? firstName(expression) : undefined;
      return scriptOf(name && principal(unalias(names, reach(names, name).found), 'value'));
    },
    brokenImport(expression) {
      const name = mayBeOurs(expression, modules) ? firstName(expression) : undefined;
      const entity = name && principal(unalias(names, reach(names, name).found), 'value');
      return entity?.kind === 'missing' && entity.cause === 'module' ? entity : undefined;
    },
  };
}

function importing(specifier: string, name: string, importer: string): Import {
  return { kind: 'import', specifier, name, location: startOf(importer) };
}
