import fs from 'node:fs';
import type { Location } from '../diagnostics/diagnostic.js';
import { relativePath } from '../paths.js';
import { awaits, compileDeclaration, type Compiled } from '../source/isolate/compile.js';
import { outlineOf, type Declaration, type Outline } from '../source/isolate/outline.js';
import { Dialects } from '../source/outline/dialect.js';
import { decoratorsIn, type Sources } from '../source/sources.js';
import { ExtensionMisuse } from './host.js';
import type { Script } from './protocol.js';

/** A line of a stack trace that is in one of the scripts. */
const FRAME = /^\s+at .*\?declaration=(\d+):(\d+):(\d+)\)?$/gm;

export interface Place {
  readonly location: Location;
  /** Set in a library, whose locations mean nothing to a diagnostic: that shows its description. */
  readonly libraryLine: number | undefined;
}

/** Compiles top-level declarations on demand, and leads from their stack traces back to the source. */
export class Scripts {
  readonly #dialects = new Dialects();
  readonly #outlines = new Map<string, Outline>();
  readonly #scripts = new Map<Declaration, Script>();
  readonly #compiled: { readonly outline: Outline; readonly compiled: Compiled }[] = [];

  constructor(private readonly sources: Sources) {}

  outline(file: string): Outline {
    if (!this.#outlines.has(file)) {
      const { kind, text } = this.sources.module(file);
      this.#outlines.set(file, outlineOf(file, kind === 'library' ? this.#readJavaScript(file) : text));
    }
    return this.#outlines.get(file)!;
  }

  script(file: string, name: string): Script {
    const outline = this.outline(file);
    const declaration = outline.declarations.get(name);
    if (!declaration) throw new ExtensionMisuse(`${this.#show(file)} has no declaration of ${name} to run`);
    if (!this.#scripts.has(declaration)) this.#scripts.set(declaration, this.#compile(outline, declaration));
    return this.#scripts.get(declaration)!;
  }

  /** The frames of a stack trace that are in scripts, innermost first. */
  *placesIn(stack: string): Generator<Place> {
    for (const [, index, line, column] of stack.matchAll(FRAME)) {
      const script = this.#compiled[Number(index)];
      const start = script?.compiled.originOf(Number(line), Number(column));
      if (!script || start === undefined) continue;
      const { file, text } = script.outline;
      const length = /^(?:new\s+)?[\p{ID_Continue}$]+/u.exec(text.slice(start, start + 200))?.[0].length ?? 1;
      const isLibrary = this.sources.module(file).kind === 'library';
      yield {
        location: { file, start, end: start + length },
        libraryLine: isLibrary ? text.slice(0, start).split('\n').length : undefined,
      };
    }
  }

  #compile(outline: Outline, declaration: Declaration): Script {
    const { file } = outline;
    if (awaits(declaration)) {
      throw new ExtensionMisuse(
        `${declaration.names.join(', ')} (${this.#show(file)}) comes from a top-level await, ` +
          'which runs only when the application does',
      );
    }
    const compiled = compileDeclaration(outline, declaration, {
      ours: this.#ourDecorators(file, declaration),
      legacy: this.#dialects.of(file).experimentalDecorators === true,
    });
    const index = this.#compiled.push({ outline, compiled }) - 1;
    return { filename: `${file}?declaration=${index}`, code: compiled.code };
  }

  /** A library's JavaScript has none left. */
  #ourDecorators(file: string, { names }: Declaration): Set<number> {
    const { kind, classes } = this.sources.module(file);
    const sites = classes.filter(({ name }) => kind === 'source' && name === names[0]).flatMap(decoratorsIn);
    return new Set(sites.filter((site) => this.sources.decorator(site)).map((site) => site.location.start));
  }

  #readJavaScript(file: string): string {
    try {
      return new TextDecoder().decode(fs.readFileSync(file));
    } catch (error) {
      throw new ExtensionMisuse(
        `${this.#show(file)} cannot be read (${(error as NodeJS.ErrnoException).code})`,
      );
    }
  }

  #show(file: string): string {
    return relativePath(this.sources.root, file);
  }
}
