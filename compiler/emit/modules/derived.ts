import type { TransformedModule } from '../../model.js';
import type { Module } from '../../source/model.js';
import type { Outline } from '../../source/outline/model.js';

/** What follows from one text of a module alone, and so holds in any later analysis. */
export interface Derived {
  readonly text: string;
  outline?: Outline;
  /** The last edits, as `Editor.signature` gives them, and what they made of the text. */
  edited?: { readonly signature: string; readonly result: TransformedModule | undefined };
}

/** A project keeps a module for as long as its file stands, and this goes when it does. */
const derived = new WeakMap<Module, Derived>();

/** Spares a rebuild the parsing and the source maps of the files that did not change. */
export function derivedFrom(module: Module, text: string): Derived {
  let own = derived.get(module);
  if (own?.text !== text) derived.set(module, (own = { text }));
  return own;
}
