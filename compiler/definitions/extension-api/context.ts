import fs from 'node:fs';
import path from 'node:path';
import { InvalidSpecifier } from '../../conditions/installed.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import type { BuildEnvironment } from '../../environment/model.js';
import { ExtensionMisuse } from '../../extensions/host.js';
import { NamedValue, ValueToLoad } from '../../extensions/named-value.js';
import type { Secrets } from '../../extensions/secrets.js';
import { relativePath } from '../../paths.js';
import { ClassValue, RuntimeValue } from '../../source/constant.js';
import type { ClassDeclaration } from '../../source/model.js';
import { readText } from '../../source/read.js';
import type { Build } from '../build.js';
import { rawType } from '../matching.js';
import type { Entry } from '../registry.js';
import { namedValueOf } from './code.js';
import { toDiagnostic } from './problem.js';
import { text } from './unchecked.js';

/** The compiler's side of `BuildContext`. */
export class ContextView {
  readonly environment: EnvironmentView;
  readonly #build: Build;
  readonly #extension: ClassDeclaration;
  readonly #counts: (entry: Entry) => boolean;

  /** `counts` hides the bean that a condition sits on. */
  constructor(build: Build, extension: ClassDeclaration, counts: (entry: Entry) => boolean = () => true) {
    this.environment = new EnvironmentView(
      build.environment,
      build.toolkit.extensions.secrets,
      extension.location,
    );
    this.#build = build;
    this.#extension = extension;
    this.#counts = counts;
  }

  hasBean(typeOrName: unknown): boolean {
    const { registry, toolkit } = this.#build;
    if (typeOrName instanceof ClassValue) {
      return registry.ofType(rawType(toolkit.sources, typeOrName.declaration)).some(this.#counts);
    }
    const entry = registry.named(text(typeOrName, 'hasBean() takes a class or a name'));
    return entry !== undefined && this.#counts(entry);
  }

  hasModule(specifier: unknown): boolean {
    try {
      const wanted = text(specifier, 'hasModule() takes a string');
      return this.#build.findModule(wanted, this.#extension.location.file).found;
    } catch (thrown) {
      throw thrown instanceof InvalidSpecifier ? new ExtensionMisuse(thrown.message) : thrown;
    }
  }

  autoConfigurationPackages(): string[] {
    const { root } = this.#build.toolkit.sources;
    return [...this.#build.packages].map((folder) => relativePath(root, folder) || '.');
  }

  conditionOutcomes(): { target: string; match: boolean; message: string }[] {
    return [...this.#build.journal.outcomes].flatMap(([{ label }, outcomes]) =>
      [...outcomes.values()].map(({ match, message }) => ({ target: label, match, message })),
    );
  }

  error(at: unknown, problem: unknown): void {
    this.#build.problems.report(toDiagnostic(this.#build.toolkit, 'error', at, problem));
  }

  warn(at: unknown, problem: unknown): void {
    this.#build.problems.report(toDiagnostic(this.#build.toolkit, 'warning', at, problem));
  }

  readFile(name: unknown): string | undefined {
    const { sources, consulted } = this.#build.toolkit;
    const file = path.resolve(sources.root, text(name, 'readFile() takes a path'));
    consulted.add(file);
    if (!fs.existsSync(file)) return undefined;
    return readText(file);
  }

  emitFile(name: unknown, content: unknown): void {
    const file = path.posix.normalize(text(name, 'emitFile() takes a path and a text'));
    if (/^(?:\.\.?(?:\/|$)|\/)|[\\:\0]|\/$/.test(file))
      throw new ExtensionMisuse(`'${String(name)}' is not the path of a file inside the output folder`);
    if (/\.[cm]?js(?:\.map)?$/.test(file))
      throw new ExtensionMisuse(`'${file}' could replace a part of the bundle`);
    this.#build.journal.files.set(file, text(content, 'emitFile() takes a path and a text'));
  }

  load(value: unknown): unknown {
    const isNamed = value instanceof NamedValue || value instanceof RuntimeValue;
    return isNamed ? new ValueToLoad(namedValueOf(value)) : value;
  }
}

class EnvironmentView {
  readonly #environment: BuildEnvironment;
  readonly #secrets: Secrets;
  readonly #at: Location;

  constructor(environment: BuildEnvironment, secrets: Secrets, at: Location) {
    this.#secrets = secrets;
    this.#environment = environment;
    this.#at = at;
  }

  get activeProfiles(): readonly string[] {
    return this.#environment.activeProfiles();
  }

  get(key: unknown): string | undefined {
    const asked = text(key, 'get() takes a key');
    const value = this.#environment.get(asked, this.#at);
    return value && this.#handOver(asked, value);
  }

  resolve(template: unknown): string {
    const asked = text(template, 'resolve() takes a string');
    const value = this.#environment.resolve(asked, this.#at);
    return asked.includes('${') ? this.#handOver(asked, value) : value;
  }

  #handOver(keyOrTemplate: string, value: string): string {
    this.#secrets.add(value, this.#environment.show(keyOrTemplate, value));
    return value;
  }
}
