import type { Outcome } from '../conditions/condition.js';
import { remember } from '../memo.js';
import type { ClassDeclaration } from '../source/model.js';
import type { Target } from './target.js';

export interface Rejection {
  /** Completes "X is off: ...". */
  readonly reason: string;
  readonly remedy?: string | undefined;
  /** For what is off only because its importers are: where that began, as "X is off, as ...". */
  readonly origin?: string;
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

  /** For a class whose importers are all off. */
  rejectImport(target: Target, importers: readonly Target[], how: 'imported' | 'scanned' = 'imported'): void {
    const first = importers[0]!;
    if (this.brokenTargets.has(first)) this.brokenTargets.add(target);
    const names = importers.map(({ label }) => label).join(' and ');
    const reason = `it is ${how} only by ${names}, which ${importers.length > 1 ? 'are' : 'is'} off`;
    const cause = this.rejections.get(first);
    if (!cause) return this.reject(target, { reason });
    this.reject(target, {
      reason: `${reason}, as ${cause.origin ?? cause.reason}`,
      remedy: cause.remedy,
      origin: cause.origin ?? `${first.label} is off, as ${cause.reason}`,
    });
  }
}

/** Stands in `brokenFiles` for a failure after which any bean may be missing, such as a failed import. */
export const ANY_FILE = '*';
