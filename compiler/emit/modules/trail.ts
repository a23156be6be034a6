/** Follows a name through imports and barrels to its declaration. */
import type { Binding, Link, Statement } from '../../source/outline/model.js';
import type { View } from './views.js';

/** A module that a name passes through, with the part of it that passes the name on or declares it. */
export interface Step {
  readonly view: View;
  readonly through?: Binding | Link;
  readonly statement?: Statement;
}

/** A path starts with an exported name and goes on with members. An empty one means every export. */
export type Path = readonly string[];

export class Trail {
  readonly steps: Step[] = [];
  /** Whether each question found its name. One still open counts as not, which ends cycles. */
  readonly #asked = new Map<string, boolean>();

  /** The trail ends at the door of a module for which `enters` is false. */
  constructor(private readonly enters: (view: View) => boolean) {}

  /** A top-level name of a module. */
  local(view: View, name: string, members: Path = []): this {
    for (const statement of view.outline.declarations.get(name) ?? []) this.steps.push({ view, statement });
    const binding = view.outline.imports.get(name);
    return binding ? this.binding(view, binding, members) : this;
  }

  binding(view: View, binding: Binding, members: Path = []): this {
    this.steps.push({ view, through: binding });
    if (!binding.link.source) return this.local(view, binding.from, members);
    const target = view.target(binding.link.source.specifier);
    return this.exported(target, binding.from === '*' ? members : [binding.from, ...members]);
  }

  exported(view: View | undefined, path: Path): this {
    if (view && this.enters(view)) this.#search(view, path, false);
    else if (view) this.steps.push({ view });
    return this;
  }

  /** `mustKnow` is for behind an `export *`, where the answer decides whether that statement is needed. */
  #search(view: View, path: Path, mustKnow: boolean): boolean {
    const question = [view.file, mustKnow, ...path].join('\0');
    const known = this.#asked.get(question);
    if (known !== undefined) return known;
    this.#asked.set(question, false);
    this.steps.push({ view });

    const { exports, links } = view.outline;
    const [name, ...members] = path;
    const entries =
      name === undefined ? [...exports.values()] : exports.has(name) ? [exports.get(name)!] : [];
    for (const entry of entries) {
      if (typeof entry === 'string') this.local(view, entry, members);
      else this.binding(view, entry, members);
    }
    let found = name === undefined || entries.length > 0;
    if (name === undefined || (!found && name !== 'default')) {
      for (const link of links)
        if (link.kind === 'star' && this.#searchStar(view, link, path, mustKnow)) found = true;
    }
    this.#asked.set(question, found);
    return found;
  }

  #searchStar(view: View, link: Link, path: Path, mustKnow: boolean): boolean {
    const target = view.target(link.source!.specifier);
    // A package could export any name.
    if (!target) return true;
    if (!this.enters(target) && (!mustKnow || path.length === 0)) return false;
    if (path.length > 0 && !target.text.includes(path[0]!) && !/export\s*\*/.test(target.text)) return false;
    const length = this.steps.length;
    const found = this.#search(target, path, true);
    if (found) this.steps.push({ view, through: link });
    else this.steps.length = length;
    return found;
  }
}
