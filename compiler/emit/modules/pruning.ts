/** The second half of pruning: finds what live code needs of the statements in doubt, and removes the rest. */
import type { Binding, Link, Statement } from '../../source/outline/model.js';
import { exposedName } from '../edits.js';
import { targetsOf, type Bundle } from './bundle.js';
import { Doubts } from './doubts.js';
import { Ranges, type Editor } from './editor.js';
import { dropBindings, exportedLocals } from './links.js';
import { decoratedStatements, orphanedImports } from './mentions.js';
import { Trail } from './trail.js';
import type { View } from './views.js';

export class Pruning {
  /** The modules that run. */
  readonly reached = new Set<View>();
  readonly #doubts: Doubts;
  readonly #live = new Set<Statement | Binding | Link>();
  readonly #decorated = new Map<View, ReadonlySet<Statement>>();
  /** A queue in place of recursion, since a chain of modules can be very long. */
  readonly #pending: (() => void)[] = [];

  constructor(private readonly bundle: Bundle) {
    this.#doubts = new Doubts(bundle);
    for (const view of bundle.entries) this.#need(this.#trail().exported(view, []));
    for (const view of bundle.wired) this.#needWired(view);
    for (let work; (work = this.#pending.pop());) work();
  }

  /** Whether `apply` has anything to say about a module. */
  covers(view: View): boolean {
    return this.reached.has(view) && this.#doubts.examined.has(view);
  }

  apply(view: View, editor: Editor): void {
    const { statements, links, declarations, imports } = view.outline;
    for (const statement of statements)
      if (!this.#live.has(statement)) editor.removeStatement(statement.span);

    const erased = this.bundle.erasedIn(view);
    const isGone = (statement: Statement, at: number): boolean =>
      erased.has(at) || !this.#live.has(statement);
    const dropped = orphanedImports(this.bundle.sources, view, isGone);
    for (const binding of imports.values()) {
      if (this.#live.has(binding)) dropped.delete(binding);
      else if (this.#isOptional(view, binding)) dropped.add(binding);
    }
    for (const binding of links.flatMap(({ kind, bindings }) => (kind === 'export' ? bindings : []))) {
      const isDropped = binding.link.source
        ? !this.#live.has(binding) && this.#isOptional(view, binding)
        : dropped.has(imports.get(binding.from)!) ||
          declarations.get(binding.from)?.every((statement) => !this.#live.has(statement));
      if (isDropped) dropped.add(binding);
    }

    const exported = exportedLocals(view.outline);
    for (const link of links) {
      const evaluates = passesOn(link, exported) && this.#evaluates(view.target(link.source?.specifier));
      if (link.kind !== 'star') dropBindings(editor, link, dropped, link.source !== undefined && evaluates);
      else if (!evaluates && !this.#live.has(link)) editor.removeStatement(link.span);
    }
  }

  /** A module that runs anyway keeps its place in a barrel, since the order of evaluation may matter. */
  #evaluates(target: View | undefined): boolean {
    return !target || (this.reached.has(target) && !this.#doubts.hasIdleClasses(target));
  }

  #trail(): Trail {
    return new Trail((view) => this.#doubts.changing.has(view));
  }

  /** Whether an import or a re-export leads to something in doubt, so that it stays only when needed. */
  #isOptional(view: View, binding: Binding): boolean {
    const doubts = this.#doubts;
    return this.#trail()
      .binding(view, binding)
      .steps.some(
        (step) => step.view !== view && (doubts.isDormant(step.view) || doubts.has(step.statement!)),
      );
  }

  #needWired(view: View): void {
    this.#reach(view);
    if (!this.#doubts.examined.has(view)) return;
    const trail = this.#trail();
    for (const name of this.bundle.demands.used.get(view.file) ?? []) {
      trail.local(view, name);
      if (!view.isLibrary) continue;
      // Once other people's decorators are lowered, what is exported may not be the class of that name.
      const declaration = view.module.classes.find((each) => each.name === name);
      trail.exported(view, [declaration?.exportName ?? exposedName(name)]);
    }
    this.#need(trail);
  }

  #need({ steps }: Trail): void {
    for (const { view, through, statement } of steps) {
      this.#reach(view);
      if (through) this.#live.add(through);
      if (statement) this.#keep(view, statement);
    }
  }

  #reach(view: View): void {
    if (this.reached.has(view)) return;
    this.reached.add(view);
    this.#pending.push(() => {
      if (this.#doubts.examined.has(view)) this.#run(view);
      else for (const target of targetsOf(view)) this.#reach(target);
    });
  }

  /** Keeps all that a module does merely by running. */
  #run(view: View): void {
    const doubts = this.#doubts;
    const hoisted = new Ranges(
      view.text,
      this.bundle.hoistsIn(view).map(({ span }) => span),
    );
    for (const statement of view.outline.statements) {
      const isPure = statement.pure && !this.#decoratedIn(view).has(statement);
      if (doubts.has(statement) && (isPure || doubts.isIdle(statement)))
        this.#followUses(view, statement, (position) => hoisted.has(position));
      else this.#keep(view, statement);
    }
    const exported = exportedLocals(view.outline);
    const mentioned = mentionedValues(view);
    for (const link of view.outline.links) {
      const target = view.target(link.source?.specifier);
      if (!target) continue;
      const isBare = link.kind === 'import' && link.bindings.length === 0;
      if (isBare || (passesOn(link, exported) && !doubts.isDormant(target))) this.#reach(target);
      for (const binding of link.bindings) {
        const isPassedOn = link.kind === 'export' || exported.has(binding.as);
        if (!isPassedOn && (mentioned.has(binding.as) || !view.keepsUnusedImports)) continue;
        if (this.#isOptional(view, binding)) continue;
        if (isPassedOn) this.#need(this.#trail().binding(view, binding));
        else this.#reach(target);
      }
    }
  }

  #keep(view: View, statement: Statement): void {
    if (this.#live.has(statement) || !this.#doubts.examined.has(view)) return;
    this.#live.add(statement);
    const erased = this.bundle.erasedIn(view);
    this.#pending.push(() => this.#followUses(view, statement, (position) => !erased.has(position)));
  }

  #followUses(view: View, statement: Statement, counts: (position: number) => boolean): void {
    const trail = this.#trail();
    const typesCount = this.#decoratedIn(view).has(statement) && view.dialect.emitDecoratorMetadata === true;
    for (const { name, path, start, isType } of statement.references) {
      if (counts(start) && (!isType || typesCount)) trail.local(view, name, path);
    }
    for (const { specifier, start } of statement.loads)
      if (counts(start)) trail.exported(view.target(specifier), []);
    this.#need(trail);
  }

  #decoratedIn(view: View): ReadonlySet<Statement> {
    if (!this.#decorated.has(view)) this.#decorated.set(view, decoratedStatements(this.bundle.sources, view));
    return this.#decorated.get(view)!;
  }
}

/** Whether a link re-exports, in one statement or by an import whose name is exported. */
function passesOn(link: Link, exported: ReadonlySet<string>): boolean {
  return link.kind !== 'import' || link.bindings.some(({ as }) => exported.has(as));
}

function mentionedValues({ outline }: View): Set<string> {
  const references = outline.statements.flatMap((statement) => statement.references);
  return new Set(references.filter(({ isType }) => !isType).map(({ name }) => name));
}
