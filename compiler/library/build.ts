/** `aot-build --lib`: the files of a library that applications can wire without its source. */
import fs from 'node:fs';
import { checkPlacement } from '../annotations/placement.js';
import { error, fail, startOf, type Diagnostic, type Span } from '../diagnostics/diagnostic.js';
import { Problems } from '../diagnostics/problems.js';
import { Editor } from '../emit/modules/editor.js';
import { shippableIn, shippedBy } from '../emit/modules/shipped.js';
import { Views, type View } from '../emit/modules/views.js';
import { relativePath } from '../paths.js';
import type { RuntimeValue } from '../source/constant.js';
import { surfaceOf } from '../source/outline/surface.js';
import { isTypeScriptFile } from '../source/parse.js';
import type { Sources } from '../source/sources.js';
import { findBadArguments } from './compile/arguments.js';
import { assetsOf } from './compile/assets.js';
import { contentsOf } from './compile/contents.js';
import { isolatedDeclarations } from './compile/declarations.js';
import { editDescription, methodsToRead } from './compile/description.js';
import { declarationsOf, layoutOf, mirrorOf, scriptOf, type Folders, type Layout } from './compile/layout.js';
import { compileScript, editScript } from './compile/script.js';
import { Specifiers } from './compile/specifiers.js';
import { MANIFEST_VERSION, type Manifest } from './manifest.js';

export interface LibraryOutput {
  readonly diagnostics: readonly Diagnostic[];
  /** By absolute path, with the manifest last. Empty when there are errors. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
}

/**
 * Has a type checker write the `.d.ts` text of these files, by their source's path. `all` is every source
 * of the library. Undefined when there is no checker; throws a `DiagnosticError` when it fails.
 */
export type InferDeclarations = (
  files: readonly string[],
  all: readonly string[],
) => ReadonlyMap<string, string> | undefined;

export function compileLibrary(sources: Sources, folders: Folders, infer: InferDeclarations): LibraryOutput {
  const problems = new Problems();
  const files = problems.attempt(() =>
    new LibraryBuild(sources, layoutOf(folders, problems), problems).run(infer),
  );
  return { diagnostics: problems.all(), files: files && !problems.hasErrors ? files : new Map() };
}

class LibraryBuild {
  readonly #files = new Map<string, string | Uint8Array>();
  readonly #specifiers: Specifiers;
  /** By their keys in the manifest. */
  readonly #views = new Map<string, View>();
  readonly #descriptions: Record<string, string> = {};
  /** The modules whose declarations need inference, with the reasons. */
  readonly #undeclared = new Map<View, readonly Diagnostic[]>();

  constructor(
    private readonly sources: Sources,
    private readonly layout: Layout,
    private readonly problems: Problems,
  ) {
    this.#specifiers = new Specifiers(layout, problems);
  }

  run(infer: InferDeclarations): ReadonlyMap<string, string | Uint8Array> {
    const { sources, layout, problems } = this;
    const views = new Views(sources);
    for (const file of layout.modules) {
      const key = relativePath(layout.root, scriptOf(layout, file));
      problems.attempt(() => this.#views.set(key, this.#checked(views.get(file))));
    }
    const modules = [...this.#views.values()].map(({ module }) => module);
    const classes = modules.flatMap((module) => module.classes);
    for (const diagnostic of findBadArguments(sources, classes)) problems.report(diagnostic);
    const shipped = modules.flatMap((module) => shippedBy(sources, module));
    const readMethods = methodsToRead(sources, classes);
    for (const [key, view] of this.#views)
      problems.attempt(() => this.#compile(key, view, shipped, readMethods));
    this.#inferDeclarations(infer);

    const assets = modules.flatMap((module) => assetsOf(sources, module, layout));
    for (const file of new Set([...layout.verbatim, ...this.#specifiers.assets, ...assets])) {
      problems.attempt(() => this.#files.set(mirrorOf(layout, file), readBytes(file)));
    }
    const manifest: Manifest = {
      version: MANIFEST_VERSION,
      ...contentsOf(sources, this.#views),
      modules: this.#descriptions,
    };
    return this.#files.set(layout.manifestFile, `${JSON.stringify(manifest, undefined, 2)}\n`);
  }

  #checked(view: View): View {
    checkPlacement(this.sources, view.module, this.problems);
    for (const call of view.module.calls) {
      const name = /^prewire#(run|lookup|toHandler)$/.exec(this.sources.calledFunction(call) ?? '')?.[1];
      if (name === undefined) continue;
      const help =
        name === 'lookup' ? 'have the bean injected instead' : 'move the call to an application or a test';
      const message = `a library cannot call ${name}(), which is compiled for one application`;
      this.problems.report(error('application-in-library', call.location, message, { help }));
    }
    return view;
  }

  #compile(key: string, view: View, shipped: readonly RuntimeValue[], readMethods: ReadonlySet<Span>): void {
    const surface = surfaceOf(view.file, view.text);
    const hoists = shippableIn(view, shipped);
    const script = scriptOf(this.layout, view.file);
    this.#specifiers.check(view, surface.specifiers);

    const code = new Editor(view.file, view.text);
    editScript(this.sources, view, hoists, code);
    this.#specifiers.rewrite(view, surface.specifiers, code);
    const compiled = compileScript(this.sources, view, code.finish(), script);
    this.#files.set(script, compiled.code).set(`${script}.map`, compiled.map);

    const description = new Editor(view.file, view.text);
    editDescription(view, surface, hoists, readMethods, description);
    this.#specifiers.rewrite(view, surface.specifiers, description);
    this.#descriptions[key] = (description.finish()?.code ?? view.text).replaceAll('\r\n', '\n');

    if (!isTypeScriptFile(view.file)) return;
    const declarations = isolatedDeclarations(view, surface);
    if (typeof declarations === 'string') this.#addDeclarations(view, declarations);
    else this.#undeclared.set(view, declarations);
  }

  #inferDeclarations(infer: InferDeclarations): void {
    if (this.#undeclared.size === 0 || this.problems.hasErrors) return;
    const files = [...this.#undeclared.keys()].map(({ file }) => file);
    const inferred = infer(files, [...this.layout.modules, ...this.layout.verbatim].filter(isTypeScriptFile));
    for (const [view, reasons] of this.#undeclared) {
      const text = inferred?.get(view.file);
      if (text !== undefined) this.#addDeclarations(view, text);
      else for (const reason of reasons) this.problems.report(reason);
    }
  }

  #addDeclarations(view: View, text: string): void {
    const file = declarationsOf(scriptOf(this.layout, view.file));
    const editor = new Editor(file, text);
    this.#specifiers.rewrite(view, surfaceOf(file, text).specifiers, editor);
    this.#files.set(file, editor.finish()?.code ?? text);
  }
}

function readBytes(file: string): Uint8Array {
  try {
    return fs.readFileSync(file);
  } catch {
    return fail('unreadable-file', startOf(file), 'cannot read this file');
  }
}
