import type { Problems } from '../diagnostics/problems.js';
import { Kept } from '../kept.js';
import { Continuity } from '../source/open.js';
import { findOutdated } from './outdated.js';

const SPARE_ANSWERS = 10_000;

/**
 * What a line of analyses has worked out about each file. Each analysis runs every stage, and finds most of
 * its questions answered. Where that could differ from a cold start, a new line begins.
 */
export class Knowledge {
  readonly kept = new Kept();
  readonly continuity = new Continuity(this.kept);
  readonly #edited = new Set<string>();
  #problems: Problems | undefined;
  #mostAnswers: number | undefined;
  /** How many modules had ambient blocks when answers were last taken over. */
  #ambientModules: number | undefined;

  /** For the analysis that is about to add to it. */
  reportsTo(problems: Problems): void {
    this.#problems = problems;
  }

  noteEdit(file: string): void {
    this.#edited.add(file);
  }

  /** Forgets what the edits may have changed. False when the rest cannot be trusted either. */
  update(): boolean {
    const { record } = this.continuity;
    if (!this.#problems || this.#problems.hasErrors || this.#dependsOnLoading()) return false;
    // What edits have replaced stays in memory, so a line ends once that may be as much again.
    this.#mostAnswers ??= 2 * this.kept.answersGiven + SPARE_ANSWERS;
    if (this.kept.answersGiven > this.#mostAnswers) return false;
    // A kept answer would not give its warning again.
    const warned = this.#problems.all().map(({ location }) => location.file);
    const outdated = findOutdated([...this.#edited, ...warned], record);
    // Files use an ambient block without importing it.
    if (record.withAmbient.some(({ file }) => outdated.injections.has(file))) return false;
    this.kept.forget(outdated);
    record.forget(this.#edited);
    this.#edited.clear();
    this.#ambientModules = record.withAmbient.length;
    return true;
  }

  /** Whether the last analysis took over answers that it has since cast doubt on. */
  get isDoubtful(): boolean {
    return this.#ambientModules !== undefined && this.#dependsOnLoading();
  }

  /**
   * An ambient block counts once its file is loaded. So a newly loaded one may bear on kept answers, and one
   * that no search would find may be absent from a cold start, if an edit has ended the need for its file.
   */
  #dependsOnLoading(): boolean {
    const { withAmbient, answering, searchedOut } = this.continuity.record;
    const hasGrown = withAmbient.length > (this.#ambientModules ?? Infinity);
    return hasGrown || [...answering].some((file) => !searchedOut.has(file));
  }
}
