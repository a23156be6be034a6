/**
 * A `@Bean` method that only a branch or a `Lazy<T>` needs cannot leave its class, but the imports that
 * only it uses can wait. Each becomes a variable, and a function that the wiring calls to fill it.
 */
import type { Span } from '../../diagnostics/diagnostic.js';
import { append, reach } from '../../memo.js';
import type { ClassDeclaration, Member } from '../../source/model.js';
import type { Binding, Link, Reference, Statement } from '../../source/outline/model.js';
import { decoratorsIn } from '../../source/sources.js';
import { propertyKey, quote } from '../literal.js';
import { Ranges, type Editor } from './editor.js';
import { exportedLocals } from './links.js';
import type { View } from './views.js';

export interface LateImport {
  readonly link: Link;
  /** Those that late code uses. */
  readonly bindings: readonly Binding[];
  /** The name of the function that loads it. */
  readonly loader: string;
}

export interface LateEdit extends LateImport {
  /** False when another wiring of the bundle needs the import at once. */
  readonly waits: boolean;
}

/** Code that runs only when it is called: a method, or a top-level function. */
interface Unit {
  readonly span: Span;
  readonly names: Set<string>;
  readonly properties: ReadonlySet<string>;
}

/**
 * For each of the `late` methods, the imports that must be loaded before it runs. `quiet` holds those
 * and every other `@Bean` method of the file that the start does not call.
 */
export function findLateImports(
  view: View,
  late: readonly Member[],
  quiet: ReadonlySet<Member>,
): Map<Member, LateImport[]> {
  const calls = new CallGraph(view, quiet);
  const early = calls.namesFrom(calls.rest);
  const used = new Map(late.map((member) => [member, calls.namesFrom(calls.unitOf(member))]));
  const imports = view.outline.links.flatMap((link): LateImport | [] => {
    const bindings = link.bindings.filter(({ as }) => [...used.values()].some((names) => names.has(as)));
    const canWait =
      bindings.length > 0 && isPlainImport(view, link) && !link.bindings.some(({ as }) => early.has(as));
    return canWait ? { link, bindings, loader: `__prewire_load_${link.span.start}` } : [];
  });
  return new Map(
    [...used].map(([member, names]) => [
      member,
      imports.filter(({ bindings }) => bindings.some(({ as }) => names.has(as))),
    ]),
  );
}

export function editLateImport(editor: Editor, { link, bindings, loader, waits }: LateEdit): void {
  if (!waits) return editor.append(`async function ${loader}() {}`);
  editor.replace(link.span, `var ${bindings.map(({ as }) => as).join(', ')};`);
  // A pattern in the parameter lets the bundler see which exports are used.
  const loads = bindings.map(({ from, as }) => {
    const parameter = from === '*' ? '__prewire_loaded' : `{ ${propertyKey(from)}: __prewire_loaded }`;
    return `await import(${quote(link.source!.specifier)}).then((${parameter}) => { ${as} = __prewire_loaded; });`;
  });
  editor.append(`async function ${loader}() { ${loads.join(' ')} }`);
}

function isPlainImport({ text }: View, { kind, source, span }: Link): boolean {
  if (kind !== 'import' || !source || /^(prewire(\/|$)|node:)/.test(source.specifier)) return false;
  // Nothing may follow the specifier: no attributes, and no parenthesis of `import x = require()`.
  return /^\s*;?$/.test(text.slice(source.span.end, span.end));
}

class CallGraph {
  /** Everything that is no unit: what may run at any time. */
  readonly rest: Unit;
  readonly #methods = new Map<string, Unit[]>();
  readonly #functions = new Map<string, Unit[]>();
  readonly #members = new Map<Member, Unit>();

  constructor(view: View, quiet: ReadonlySet<Member>) {
    const { outline, module, text } = view;
    const exported = exportedLocals(outline);
    const properties = new Set<string>();
    this.rest = { span: { start: 0, end: text.length }, names: new Set(exported), properties };
    // A decorator's arguments are evaluated with the class, whichever member it sits on.
    const decorators = new Ranges(
      text,
      view.isLibrary ? [] : module.classes.flatMap(decoratorsIn).map(({ location }) => location),
    );
    const isExported = (name: string): boolean => [...outline.exports.values()].includes(name);

    for (const statement of outline.statements) {
      const declaration = module.classes.find(
        ({ name }) => statement.kind === 'class' && statement.names.includes(name),
      );
      const units = declaration ? this.#addMethods(statement, declaration, quiet, properties) : [];
      if (
        /^(async\s+)?function\b/.test(text.slice(statement.span.start, statement.span.start + 20)) &&
        !statement.names.some(isExported)
      ) {
        units.push(this.#add(this.#functions, statement.names[0]!, statement.span, new Set()));
      }
      for (const reference of statement.references.filter(({ isType }) => !isType)) {
        const holder = decorators.has(reference.start)
          ? undefined
          : units.find((unit) => holds(unit.span, reference));
        (holder ?? this.rest).names.add(reference.name);
        for (const property of holder ? [] : reference.path) properties.add(property);
      }
    }
  }

  unitOf(member: Member): Unit {
    return this.#members.get(member) ?? { span: member.span, names: new Set(), properties: new Set() };
  }

  /** The top-level names that running `unit` can read. */
  namesFrom(unit: Unit): Set<string> {
    const callees = ({ names, properties }: Unit): Unit[] => [
      ...[...names].flatMap((name) => this.#functions.get(name) ?? []),
      ...[...properties].flatMap((name) => this.#methods.get(name) ?? []),
    ];
    return new Set([...reach([unit], callees)].flatMap(({ names }) => [...names]));
  }

  /** Only the class itself can call a private method, so those are units too. */
  #addMethods(
    statement: Statement,
    declaration: ClassDeclaration,
    quiet: ReadonlySet<Member>,
    rest: Set<string>,
  ): Unit[] {
    return statement.members.flatMap((outlined) => {
      const member = declaration.members.find(
        (own) => own.name === outlined.name && own.static === outlined.static,
      );
      const isHelper =
        member?.kind === 'method' &&
        member.decorators.length === 0 &&
        (member.visibility === 'private' || member.name.startsWith('#'));
      if (!member || !(isHelper || quiet.has(member))) {
        for (const property of outlined.properties) rest.add(property);
        return [];
      }
      const unit = this.#add(this.#methods, member.name, outlined.span, outlined.properties);
      this.#members.set(member, unit);
      return unit;
    });
  }

  #add(into: Map<string, Unit[]>, name: string, span: Span, properties: ReadonlySet<string>): Unit {
    const unit = { span, names: new Set<string>(), properties };
    append(into, name, unit);
    return unit;
  }
}

function holds({ start, end }: Span, reference: Reference): boolean {
  return start <= reference.start && reference.start < end;
}
