import type { Applied } from '../annotations/annotations.js';
import type { Build } from '../definitions/build.js';
import type { Target } from '../definitions/target.js';
import type { Toolkit } from '../definitions/toolkit.js';

/** `parse`: while configurations are found. `register`: when the target's turn to register comes. */
export type Phase = 'parse' | 'register';

export interface Outcome {
  readonly match: boolean;
  /** For the report, in Spring's form: `@Annotation (details) finding`. */
  readonly message: string;
  /** For a failure, plainer words than `message`, and what would turn it round. */
  readonly reason?: string;
  readonly remedy?: string;
}

/** One use of a condition, with its arguments read. */
export interface Condition {
  /** Lower ones are asked first, and the first failure ends the asking. */
  readonly order: number;
  /** Undefined when it is asked in both. */
  readonly phase: Phase | undefined;
  /** Whether the answer can change as more beans are registered. */
  readonly asksAboutBeans?: boolean;
  decide(build: Build): Outcome;
}

export type ConditionReader = (applied: Applied, target: Target, toolkit: Toolkit) => Condition;

const [HIGHEST, LOWEST] = [-(2 ** 31), 2 ** 31 - 1];

/** Spring's order of evaluation: what is cheap and freezes nothing comes first. */
export const ORDER = {
  module: HIGHEST,
  resource: HIGHEST + 20,
  profile: HIGHEST + 30,
  property: HIGHEST + 40,
  expression: LOWEST - 20,
  custom: LOWEST,
  bean: LOWEST + 1,
} as const;

export function isCondition({ annotation }: Applied): boolean {
  return /^prewire#(?:Conditional|Profile$|(?:Any|All|None)Of$)/.test(annotation.id);
}

export function quoted(items: readonly string[]): string {
  return items.map((item) => `'${item}'`).join(', ');
}

export function plural(items: readonly unknown[], one: string, many = `${one}s`): string {
  return items.length === 1 ? one : many;
}
