import { AnnotationReader } from '../annotations/reader.js';
import type { Condition } from '../conditions/condition.js';
import type { ModuleSearch } from '../conditions/installed.js';
import type { Problems } from '../diagnostics/problems.js';
import type { ExtensionHost } from '../extensions/host.js';
import type { Kept } from '../kept.js';
import type { Libraries } from '../library/model.js';
import { Mentions } from '../source/constants/mentions.js';
import type { Sources } from '../source/sources.js';
import { DefinitionFactory } from './factory.js';
import { Layers } from './layers.js';
import { Scanner } from './scan/scanner.js';
import { Starters } from './auto-configuration/starters.js';
import { Resources } from './resources.js';
import type { Target } from './target.js';

/** What depends on the files alone, and so is shared by every application and combination of switches. */
export interface Toolkit {
  readonly sources: Sources;
  /** For mistakes in the files themselves. */
  readonly problems: Problems;
  readonly extensions: ExtensionHost;
  readonly annotations: AnnotationReader;
  readonly factory: DefinitionFactory;
  readonly layers: Layers;
  readonly mentions: Mentions;
  readonly scanner: Scanner;
  readonly starters: Starters;
  readonly resources: Resources;
  /** Filled as they are read. */
  readonly conditions: Map<Target, readonly Condition[]>;
  /** The answers to module conditions, by specifier and importer. */
  readonly modules: Map<string, ModuleSearch>;
  /** Files that were consulted without `sources`, for watchers. */
  readonly consulted: Set<string>;
}

export function createToolkit(
  base: Pick<Toolkit, 'sources' | 'problems' | 'extensions'> & {
    kept: Kept;
    libraries: Libraries;
    outDir: string | undefined;
  },
): Toolkit {
  const { sources, problems, extensions, kept, libraries, outDir } = base;
  const annotations = new AnnotationReader(sources, problems, kept);
  const consulted = new Set<string>();
  return {
    sources,
    problems,
    extensions,
    annotations,
    consulted,
    conditions: new Map(),
    modules: new Map(),
    factory: new DefinitionFactory(sources, annotations, problems, kept),
    layers: new Layers(sources, annotations, kept),
    mentions: new Mentions(sources),
    scanner: new Scanner({ sources, problems, extensions, annotations, libraries, outDir }),
    starters: new Starters(sources, libraries, problems, kept),
    resources: new Resources(sources, consulted),
  };
}
