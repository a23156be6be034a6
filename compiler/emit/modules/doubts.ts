/**
 * The first half of pruning: which statements are in doubt. They are idle classes and annotations, and
 * whatever those and erased text refer to. Code that has nothing to do with them is never touched.
 */
import type { Statement } from '../../source/outline/model.js';
import { quietly } from '../../source/quietly.js';
import { targetsOf, type Bundle } from './bundle.js';
import { mayDeclareAnnotations, namesUserCode, ourDecorators } from './decorators.js';
import { isShippedName } from './shipped.js';
import { Trail } from './trail.js';
import type { View } from './views.js';

export class Doubts {
  /** These go unless live code needs them, whatever their side effects. */
  readonly #idle = new Set<Statement>();
  /** These go unless live code needs them, provided that they have no side effects. */
  readonly #doubted = new Map<Statement, View>();
  readonly #withIdleClasses = new Set<View>();
  readonly #withDoubts = new Set<View>();
  /** Modules whose exports may change: those with statements in doubt, and barrels over them. */
  readonly changing = new Set<View>();
  /** Modules that are examined statement by statement. All that import from a changing one are. */
  readonly examined = new Set<View>();

  constructor(private readonly bundle: Bundle) {
    this.#addIdleClasses();
    for (const view of bundle.importers.keys()) {
      if (quietly(() => this.#losesText(view))) this.examined.add(view);
    }
    for (const view of this.examined) this.#addErased(view);
    for (const [statement, view] of this.#doubted) this.#follow(view, statement, () => true);
    this.#findImporters();
  }

  isIdle(statement: Statement): boolean {
    return this.#idle.has(statement);
  }

  has(statement: Statement): boolean {
    return this.#doubted.has(statement);
  }

  hasIdleClasses(view: View): boolean {
    return this.#withIdleClasses.has(view);
  }

  /** Whether a barrel's re-export is no reason to run the module. */
  isDormant(view: View): boolean {
    if (this.#withIdleClasses.has(view)) return true;
    if (!this.#withDoubts.has(view)) return false;
    const { statements, links } = view.outline;
    const hasBareImport = links.some(({ kind, bindings }) => kind === 'import' && bindings.length === 0);
    return !hasBareImport && statements.every(({ kind }) => kind !== 'effect');
  }

  #addIdleClasses(): void {
    const { views, demands, importers } = this.bundle;
    for (const { name, location } of demands.idleClasses) {
      const view = views.find(location.file);
      // A module that nothing imports matters only for what it imports itself.
      if (!view || (!importers.has(view) && targetsOf(view).size === 0)) continue;
      this.#withIdleClasses.add(view);
      this.#withDoubts.add(view);
      for (const statement of view.outline.declarations.get(name) ?? []) this.#addIdle(view, statement);
    }
  }

  #addIdle(view: View, statement: Statement): void {
    this.#idle.add(statement);
    this.#doubt(view, statement);
  }

  #losesText(view: View): boolean {
    const { sources, removedMembers } = this.bundle;
    const { module } = view;
    if (removedMembers.has(view) || mayDeclareAnnotations(module)) return true;
    if (view.isLibrary) return view.outline.statements.some(({ names }) => names.some(isShippedName));
    return ourDecorators(sources, module).some((site) => namesUserCode(sources, module, site));
  }

  #addErased(view: View): void {
    const erased = this.bundle.erasedIn(view);
    for (const statement of view.outline.statements) {
      if (statement.kind === 'annotation' || statement.names.some(isShippedName))
        this.#addIdle(view, statement);
      else this.#follow(view, statement, (position) => erased.has(position));
    }
  }

  #doubt(view: View, statement: Statement): void {
    if (statement.names.some((name) => this.bundle.isUsed(view, name))) return;
    this.#doubted.set(statement, view);
    this.#withDoubts.add(view);
  }

  #follow(view: View, statement: Statement, counts: (position: number) => boolean): void {
    const trail = new Trail(() => true);
    for (const { name, path, start, isType } of statement.references) {
      if (!isType && counts(start) && !this.#isWired(view, name)) trail.local(view, name, path);
    }
    for (const { specifier, start } of statement.loads)
      if (counts(start)) trail.exported(view.target(specifier), []);
    for (const step of trail.steps) {
      if (step.statement && holdsOn(step.view, step.statement)) this.#doubt(step.view, step.statement);
    }
  }

  /** Tells without parsing its module again that an import is a class which the wiring uses. */
  #isWired(view: View, name: string): boolean {
    const binding = view.outline.imports.get(name);
    const target = view.target(binding?.link.source?.specifier);
    const declaration = target?.module.classes.find(({ exportName }) => exportName === binding!.from);
    return declaration !== undefined && this.bundle.isUsed(target!, declaration.name);
  }

  #findImporters(): void {
    for (const view of this.#withDoubts) this.changing.add(view);
    for (const view of this.changing) {
      this.examined.add(view);
      for (const importer of this.bundle.importers.get(view) ?? []) {
        this.examined.add(importer);
        if (!this.changing.has(importer) && reExports(importer, view)) this.changing.add(importer);
      }
    }
  }
}

/** Whether removing a statement could gain anything. Bundlers shake off a pure one that needs nothing. */
function holdsOn({ outline }: View, statement: Statement): boolean {
  const isTopLevel = (name: string): boolean => outline.imports.has(name) || outline.declarations.has(name);
  return (
    !statement.pure ||
    statement.loads.length > 0 ||
    statement.references.some(({ name }) => isTopLevel(name) && !statement.names.includes(name))
  );
}

function reExports(barrel: View, target: View): boolean {
  const { links, imports } = barrel.outline;
  return links.some((link) => {
    if (link.kind === 'import') return false;
    const origins = link.source ? [link] : link.bindings.flatMap(({ from }) => imports.get(from)?.link ?? []);
    return origins.some(({ source }) => barrel.target(source?.specifier) === target);
  });
}
