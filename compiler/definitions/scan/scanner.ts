import path from 'node:path';
import { isBuiltin, type Annotations, type Applied } from '../../annotations/annotations.js';
import { argumentOf, type Argument } from '../../annotations/argument.js';
import { fail, warning, type Diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import type { Problems } from '../../diagnostics/problems.js';
import type { Libraries } from '../../library/model.js';
import { remember } from '../../memo.js';
import type { ClassValue } from '../../source/constant.js';
import type { ClassDeclaration, Module } from '../../source/model.js';
import { quietly } from '../../source/quietly.js';
import type { Definition } from '../definition.js';
import { AnnotatedView } from '../extension-api/annotated.js';
import type { Overrides } from '../factory.js';
import { explicitName } from '../names.js';
import { classValue } from '../target.js';
import { FileFinder, pathsOf, type Fill, type ScanPath } from './files.js';
import { readFilter, type Filter, type FilterTools } from './filters.js';

/** What one `@ComponentScan` finds, before any condition is asked. */
export interface Scan {
  readonly hits: Hit[];
  readonly hooks: ClassDeclaration[];
  /** Components that it passes over, with the reason. */
  readonly passedOver: Map<ClassDeclaration, string>;
  readonly extensions: ClassDeclaration[];
  readonly modules: Module[];
  readonly brokenFiles: string[];
}

interface Hit {
  readonly value: ClassValue;
  readonly overrides: Overrides | undefined;
  /** For a class that is one bean and nothing more: that bean, kept from one combination of switches for the rest. */
  inert: Definition | undefined;
}

interface ScanTools extends FilterTools {
  readonly problems: Problems;
  readonly libraries: Libraries;
  readonly outDir: string | undefined;
}

interface Rules {
  readonly include: readonly Filter[];
  readonly exclude: readonly Filter[];
  readonly useDefaults: boolean;
  readonly lazy: boolean;
  readonly nameGenerator: ClassDeclaration | undefined;
  readonly skipsAutoConfigurations: boolean;
  readonly site: Location;
}

const OPTIONS = [
  'paths',
  'classes',
  'include',
  'exclude',
  'useDefaultFilters',
  'lazyInit',
  'nameGenerator',
] as const;

export class Scanner {
  /** By the paths with their placeholders filled in, which may differ between combinations of switches. */
  readonly #scans = new Map<Applied, Map<string, Scan>>();
  readonly #unscanned = new Map<Applied, ClassDeclaration[]>();
  readonly #files = new Set<string>();
  readonly #finder: FileFinder;

  constructor(private readonly tools: ScanTools) {
    this.#finder = new FileFinder(tools.sources, tools.libraries, tools.outDir);
  }

  folders(): string[] {
    return this.#finder.folders();
  }

  /** Every module that any scan has read. */
  modules(): Set<Module> {
    const scans = [...this.#scans.values()].flatMap((byPaths) => [...byPaths.values()]);
    return new Set(scans.flatMap((scan) => scan.modules));
  }

  /** For a diagnostic: scanned files with this word in them, those that had no decorator to read too. */
  modulesMentioning(word: string): Module[] {
    const { sources } = this.tools;
    const files = [...this.#files].filter(
      (file) => /\.[cm]?tsx?$/.test(file) && sources.textOf(file)?.includes(word),
    );
    return files.flatMap((file) => quietly(() => sources.module(file)) ?? []);
  }

  scan(applied: Applied, fill?: Fill): Scan {
    const options = argumentOf(applied).options(OPTIONS, 'paths');
    const paths = pathsOf(applied, options.paths, fill);
    const byPaths = remember(this.#scans, applied, () => new Map<string, Scan>());
    return remember(byPaths, JSON.stringify(paths), () => {
      const rules = this.#readRules(applied, options);
      const filters = [...rules.include, ...rules.exclude];
      const extensions = [rules.nameGenerator, ...filters.map((filter) => filter.extension)];
      const scan: Scan = {
        hits: [],
        hooks: [],
        passedOver: new Map(),
        extensions: extensions.filter((extension) => extension !== undefined),
        modules: [],
        brokenFiles: [],
      };
      const found = [...this.#filesOf(applied, paths, options.classes)];
      for (const file of found) this.#files.add(file);
      this.#warnOfEmptyGlobs(paths, applied.site);
      const files = found.filter((file) => this.#canMatter(file, rules.include.length > 0));
      this.tools.sources.preload(files);
      for (const file of files) this.#scanFile(file, rules, scan);
      for (const diagnostic of findShadowed(found, scan.hits)) this.tools.problems.report(diagnostic);
      return scan;
    });
  }

  /** For a scan that is off: what it could have found. No filter is asked, and what cannot be read is passed over. */
  componentsUnder(applied: Applied): ClassDeclaration[] {
    const { sources, annotations } = this.tools;
    return remember(this.#unscanned, applied, () => {
      const files = quietly(() => {
        const { paths, classes } = argumentOf(applied).options(OPTIONS, 'paths');
        return this.#filesOf(applied, pathsOf(applied, paths), classes);
      });
      return [...(files ?? [])]
        .filter((file) => this.#canMatter(file, false))
        .flatMap((file) => quietly(() => sources.module(file))?.classes ?? [])
        .filter((declaration) => isComponent(annotations.ofClass(declaration)));
    });
  }

  /** The undecorated classes that a scan's `include` takes, or would take if it were on. No extension is asked. */
  includableUnder(applied: Applied): ClassDeclaration[] {
    const options = argumentOf(applied).options(OPTIONS, 'paths');
    const { include } = this.#readRules(applied, options);
    if (include.length === 0) return [];
    return [...this.#filesOf(applied, pathsOf(applied, options.paths), options.classes)]
      .filter((file) => this.#canMatter(file, true))
      .flatMap((file) => quietly(() => this.tools.sources.module(file))?.classes ?? [])
      .filter((declaration) => include.some((filter) => filter.extension || filter.matches(declaration)));
  }

  #warnOfEmptyGlobs(paths: readonly ScanPath[], site: Location): void {
    for (const { pattern, from } of paths) {
      if (!pattern.includes('*') || !this.tools.sources.isOwn(from)) continue;
      if (this.#finder.find(pattern, from, site).length > 0) continue;
      const help = 'a glob starts at the folder of the file that declares the scan';
      this.tools.problems.report(
        warning('invalid-argument', site, `'${pattern}' matches no file to scan`, { help }),
      );
    }
  }

  #canMatter(file: string, takesPlainClasses: boolean): boolean {
    const { sources, libraries } = this.tools;
    const isLibrary = file.endsWith('js') && libraries.describing(file) !== undefined;
    return isLibrary || canMatter(file, sources.read(file), takesPlainClasses);
  }

  #readRules(applied: Applied, options: Record<(typeof OPTIONS)[number], Argument>): Rules {
    const filters = (argument: Argument): Filter[] =>
      argument.list().map((item) => readFilter(item, applied.site.file, this.tools));
    return {
      include: filters(options.include),
      exclude: filters(options.exclude),
      useDefaults: options.useDefaultFilters.given?.boolean() ?? true,
      lazy: options.lazyInit.given?.boolean() ?? false,
      nameGenerator: options.nameGenerator.given?.class().declaration,
      skipsAutoConfigurations:
        applied.parent !== undefined && isBuiltin(applied.parent.annotation, 'Application'),
      site: applied.site,
    };
  }

  #filesOf(applied: Applied, paths: readonly ScanPath[], classes: Argument): Set<string> {
    const beside = (file: string): string[] => this.#finder.under(path.dirname(file), file);
    if (paths.length + classes.list().length === 0) return new Set(beside(applied.site.file));
    return new Set([
      ...paths.flatMap(({ pattern, from }) => this.#finder.find(pattern, from, applied.site)),
      ...classes.list().flatMap((item) => beside(item.class().declaration.location.file)),
    ]);
  }

  #scanFile(file: string, rules: Rules, scan: Scan): void {
    const { sources, problems } = this.tools;
    const isWhole = problems.attempt(() => {
      const module = sources.module(file);
      scan.modules.push(module);
      for (const declaration of module.classes) this.#consider(declaration, rules, scan);
      return true;
    });
    if (!isWhole) scan.brokenFiles.push(file);
  }

  #consider(declaration: ClassDeclaration, rules: Rules, scan: Scan): void {
    const annotations = this.tools.annotations.ofClass(declaration);
    const isHook = annotations.has('StarterHook');
    const isWanted =
      (rules.useDefaults && (isHook || isComponent(annotations))) || matchOf(rules.include, declaration);
    if (!isWanted) return;
    const reason = whyPassedOver(declaration, annotations, rules);
    if (reason) scan.passedOver.set(declaration, reason);
    else if (isHook) scan.hooks.push(declaration);
    else {
      const name = this.#generatedName(declaration, annotations, rules);
      const overrides = name || rules.lazy ? { name, lazy: rules.lazy || undefined } : undefined;
      scan.hits.push({ value: classValue(this.tools.sources, declaration), overrides, inert: undefined });
    }
  }

  #generatedName(declaration: ClassDeclaration, annotations: Annotations, rules: Rules): string | undefined {
    const { nameGenerator, site } = rules;
    if (!nameGenerator || explicitName(annotations) !== undefined) return undefined;
    const view = AnnotatedView.ofClass(this.tools, declaration);
    const name = this.tools.extensions.call(nameGenerator, 'generateName', [view], site);
    if (typeof name === 'string' && name !== '') return name;
    return fail(
      'extension-failed',
      nameGenerator.location,
      `${nameGenerator.name} gave no name for ${view.name}`,
    );
  }
}

/** A bundler may take `./a.js` for what `tsc` once wrote beside `a.ts`, while the wiring imports the source. */
function findShadowed(files: readonly string[], hits: readonly Hit[]): Diagnostic[] {
  const scripts = new Set(files.filter((file) => file.endsWith('js')));
  if (scripts.size === 0) return [];
  return hits.flatMap(({ value: { declaration } }) => {
    const { location } = declaration;
    const script = location.file.replace(/\.([cm]?)tsx?$/, '.$1js');
    if (script === location.file || !scripts.delete(script)) return [];
    const message = `${path.basename(script)} lies beside this file, and imports may get its classes in place of these`;
    return warning('misbuilt-package', location, message, {
      help: 'delete it, and set noEmit or outDir in tsconfig.json',
    });
  });
}

export function isComponent(annotations: Annotations): boolean {
  return (
    annotations.has('Component') ||
    annotations.has('Configuration') ||
    annotations.has('ConfigurationProperties')
  );
}

function matchOf(filters: readonly Filter[], declaration: ClassDeclaration): Filter | undefined {
  return filters.find((filter) => filter.matches(declaration));
}

function whyPassedOver(
  declaration: ClassDeclaration,
  annotations: Annotations,
  rules: Rules,
): string | undefined {
  if (declaration.abstract) return 'it is abstract';
  if (rules.skipsAutoConfigurations && annotations.has('AutoConfiguration')) {
    return "an application's scan passes over auto-configurations; name it in @ImportAutoConfiguration";
  }
  const excluder = matchOf(rules.exclude, declaration);
  return excluder && `the scan excludes it by ${excluder.text}`;
}

/** At the start of a line, or after a comment or an `export` there. */
const JS_DECORATOR = /^[ \t]*(?:\/\*.*?\*\/[ \t]*|\*\/[ \t]*)?(?:export\s+(?:default\s+)?)?@[\w$]/m;

/** Saves parsing files that cannot hold a component. Plain JavaScript is most often build output. */
function canMatter(file: string, text: string | undefined, takesPlainClasses: boolean): boolean {
  if (text === undefined) return true;
  if (/\.[cm]?jsx?$/.test(file)) return JS_DECORATOR.test(text);
  return text.includes('class') && (takesPlainClasses || text.includes('@') || text.includes('extends'));
}
