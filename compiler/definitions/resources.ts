/** Reads the files that `@ImportResource` names. JSON is read as the YAML that it also is. */
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { fail, type Location } from '../diagnostics/diagnostic.js';
import { remember } from '../memo.js';
import { relativePath } from '../paths.js';
import { ClassValue } from '../source/constant.js';
import type { Sources } from '../source/sources.js';
import type { ResourceArgument } from './definition.js';
import type { Overrides } from './factory.js';

export interface ResourceBean {
  readonly value: ClassValue;
  readonly overrides: Overrides;
  readonly location: Location;
}

export class Resources {
  readonly #files = new Map<string, ResourceBean[]>();

  constructor(
    private readonly sources: Sources,
    private readonly consulted: Set<string>,
  ) {}

  read(file: string, at: Location): ResourceBean[] {
    this.consulted.add(file);
    return remember(this.#files, file, () => {
      const text = this.sources.textOf(file);
      if (text === undefined)
        fail('unreadable-file', at, `cannot read ${relativePath(this.sources.root, file)}`);
      return new ResourceFile(this.sources, file).parse(text);
    });
  }
}

class ResourceFile {
  // Loaded on demand, since few applications have resources and the parser is slow to load.
  readonly #yaml = createRequire(import.meta.url)('yaml') as typeof Yaml;

  constructor(
    private readonly sources: Sources,
    private readonly file: string,
  ) {}

  parse(text: string): ResourceBean[] {
    // Under this schema every scalar keeps the text that was typed.
    const document = this.#yaml.parseDocument(text, { schema: 'failsafe', prettyErrors: false });
    const [problem] = document.errors;
    if (problem)
      fail('config-syntax', { file: this.file, start: problem.pos[0], end: problem.pos[1] }, problem.message);
    const { beans } = this.#fields(document.contents, ['beans'], 'the file');
    return this.#pairs(beans ?? document.contents, "'beans'").map(([name, node]) => this.#bean(name, node));
  }

  #bean(name: string, node: unknown): ResourceBean {
    const fields = this.#fields(node, ['class', 'args', 'primary', 'lazy'], `the bean '${name}'`);
    if (name === '') this.#refuse(node, "a bean's name must not be empty");
    if (!fields.class) this.#refuse(node, `the bean '${name}' has no class`);
    if (fields.args && !this.#yaml.isSeq(fields.args)) this.#refuse(fields.args, "'args' must be a list");
    const args = (fields.args as Yaml.YAMLSeq | undefined)?.items.map((item) => this.#argument(item));
    const overrides = { name, args, primary: this.#flag(fields.primary), lazy: this.#flag(fields.lazy) };
    return { value: this.#class(fields.class), overrides, location: this.#locate(node) };
  }

  #class(node: unknown): ClassValue {
    const written = this.#text(node);
    const [, specifier, name] = /^(.+)#([^#]+)$/.exec(written) ?? [];
    if (!specifier || !name) this.#refuse(node, "a class is written './file#Class' or 'package#Class'");
    const target = this.sources.resolveImport(specifier, this.file);
    const declaration =
      this.sources.exportedClass(specifier, name, this.file) ??
      (target.kind === 'module'
        ? this.sources.module(target.file).classes.find((own) => own.name === name)
        : undefined);
    if (!declaration) this.#refuse(node, `cannot find the class ${written}`);
    const packaged = { kind: 'package', specifier, importer: this.file, path: [name] } as const;
    return new ClassValue(declaration, this.sources.referenceTo(declaration) ?? packaged);
  }

  #argument(node: unknown): ResourceArgument {
    const { ref, value } = this.#fields(node, ['ref', 'value'], 'an argument');
    const location = this.#locate(node);
    if (ref && !value) return { kind: 'ref', name: this.#text(ref), location };
    if (value && !ref) return { kind: 'value', template: this.#text(value), location };
    return this.#refuse(node, "an argument has either 'ref' or 'value'");
  }

  #flag(node: unknown): boolean | undefined {
    if (node === undefined) return undefined;
    const text = this.#text(node);
    return text === 'true' || text === 'false'
      ? text === 'true'
      : this.#refuse(node, 'expected true or false');
  }

  #fields<Key extends string>(
    node: unknown,
    keys: readonly Key[],
    what: string,
  ): Partial<Record<Key, unknown>> {
    const pairs = this.#pairs(node, what);
    const stray = pairs.find(([key]) => !keys.includes(key as Key));
    if (stray) this.#refuse(stray[1], `${what} has the key '${stray[0]}', and takes only ${keys.join(', ')}`);
    return Object.fromEntries(pairs) as Partial<Record<Key, unknown>>;
  }

  #pairs(node: unknown, what: string): [string, unknown][] {
    if (!this.#yaml.isMap(node)) this.#refuse(node, `${what} must be a mapping`);
    return node.items.map((pair) => [this.#text(pair.key), pair.value]);
  }

  #text(node: unknown): string {
    return this.#yaml.isScalar(node) ? String(node.value) : this.#refuse(node, 'expected a single value');
  }

  #locate(node: unknown): Location {
    const [start = 0, end = 0] = (node as Yaml.Node | null)?.range ?? [];
    return { file: this.file, start, end };
  }

  #refuse(node: unknown, message: string): never {
    const cause = this.#yaml.isAlias(node) ? 'a resource cannot have aliases; write the value out' : message;
    return fail('invalid-resource', this.#locate(node), cause);
  }
}
