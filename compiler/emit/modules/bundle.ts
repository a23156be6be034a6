/** The modules that a bundle could hold, and the text that is cut from them whatever else is pruned. */
import type { Span } from '../../diagnostics/diagnostic.js';
import type { RuntimeValue } from '../../source/constant.js';
import { quietly } from '../../source/quietly.js';
import type { Sources } from '../../source/sources.js';
import { shippedName, type Demands } from '../edits.js';
import type { Hoist, Ranges } from './editor.js';
import { removableMembers } from './idle-members.js';
import { erasedRanges } from './mentions.js';
import { hoistsOf, isShippedName, shippedBy } from './shipped.js';
import type { View, Views } from './views.js';

export class Bundle {
  readonly sources: Sources;
  readonly entries: readonly View[];
  /** The modules that the wiring imports. */
  readonly wired: readonly View[];
  /** Every module that the entries and the wiring lead to before pruning, with those that import it. */
  readonly importers = new Map<View, View[]>();
  readonly removedMembers: ReadonlyMap<View, readonly Span[]>;
  readonly #shipped = new Map<string, RuntimeValue[]>();
  readonly #erased = new Map<View, Ranges>();

  constructor(
    readonly views: Views,
    readonly demands: Demands,
    entries: readonly string[],
  ) {
    this.sources = views.sources;
    this.entries = entries.flatMap((file) => views.find(file) ?? []);
    this.wired = [...demands.used.keys()].flatMap((file) => views.find(file) ?? []);
    for (const view of [...this.entries, ...this.wired]) this.importers.set(view, []);
    for (const view of this.importers.keys()) {
      for (const target of targetsOf(view)) {
        if (!this.importers.has(target)) this.importers.set(target, []);
        this.importers.get(target)!.push(view);
      }
    }
    this.removedMembers = removableMembers(views, demands);
    if ([...demands.used.values()].some((names) => [...names].some(isShippedName))) this.#findShipped();
  }

  isUsed(view: View, name: string): boolean {
    return this.demands.used.get(view.file)?.has(name) ?? false;
  }

  hoistsIn(view: View): Hoist[] {
    return hoistsOf(view, this.#shipped.get(view.file) ?? []);
  }

  erasedIn(view: View): Ranges {
    let ranges = this.#erased.get(view);
    if (!ranges) {
      const replaced = this.demands.rewrites
        .flatMap(({ replacements }) => replacements.map(({ location }) => location))
        .filter(({ file }) => file === view.file);
      const others = [...replaced, ...(this.removedMembers.get(view) ?? [])];
      ranges = erasedRanges(this.sources, view, this.hoistsIn(view), others);
      this.#erased.set(view, ranges);
    }
    return ranges;
  }

  #findShipped(): void {
    for (const { module } of this.importers.keys()) {
      for (const value of quietly(() => shippedBy(this.sources, module)) ?? []) {
        const { file } = value.location;
        if (this.demands.used.get(file)?.has(shippedName(value)))
          this.#shipped.set(file, [...(this.#shipped.get(file) ?? []), value]);
      }
    }
  }
}

export function targetsOf(view: View): Set<View> {
  return new Set(view.specifiers().flatMap((specifier) => view.target(specifier) ?? []));
}
