import type { Problems } from '../../compiler/diagnostics/problems.js';
import type { BundleModules } from '../../plugins/core/modules.js';
import type { BundleSettings, Target } from './targets.js';

/** Everything that the making of one bundle needs. */
export interface Job {
  readonly target: Target;
  readonly settings: BundleSettings;
  readonly modules: BundleModules;
  readonly problems: Problems;
  /** What the line of progress calls it. */
  readonly activity: string;
  /** A module's text before any change. */
  textOf(file: string): string | undefined;
}

/** By module id, the source maps of the changes made to it, first to last. */
export type Changes = Map<string, string[]>;
