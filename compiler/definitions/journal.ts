import type { Outcome } from '../conditions/condition.js';
import { remember } from '../memo.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Target } from './target.js';

export interface Rejection {
  /** Completes "X is off: ...". */
  readonly reason: string;
  readonly remedy?: string | undefined;
}

/** What was decided while registering, kept for the report, for diagnostics and for pruning. */
export class Journal {
  /** The latest outcome of each condition that was asked. */
  readonly outcomes = new Map<Target, Map<object, Outcome>>();
  readonly rejections = new Map<Target, Rejection>();
  /** `package#Class` of the auto-configurations that were selected, in their sorted order. */
  readonly autoConfigurations = new Map<ClassDeclaration, string>();
  readonly exclusions = new Set<string>();
  readonly extensions = new Set<ClassDeclaration>();
  /** The texts that extensions want written, by their paths in the output folder. */
  readonly files = new Map<string, string>();
  /** Files whose beans may be missing because of an error that is already reported. */
  readonly brokenFiles = new Set<string>();
  /** Classes and methods that did not become beans because of an error that is already reported. */
  readonly brokenTargets = new Set<Target>();

  record(target: Target, condition: object, outcome: Outcome): void {
    remember(this.outcomes, target, () => new Map()).set(condition, outcome);
  }

  reject(target: Target, rejection: Rejection): void {
    if (!this.rejections.has(target)) this.rejections.set(target, rejection);
  }
}

/** Stands in `brokenFiles` for a failure after which any bean may be missing, such as a failed import. */
export const ANY_FILE = '*';
