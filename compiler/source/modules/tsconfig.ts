/** The resolver applies `tsconfig.json` itself, but cannot say where one is broken. This does. */
import fs from 'node:fs';
import path from 'node:path';
import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { ResolverFactory } from 'oxc-resolver';
import { fail } from '../../diagnostics/diagnostic.js';
import { remember } from '../../memo.js';
import { readText } from '../read.js';

export interface Tsconfig {
  /** The packages that `compilerOptions.types` names, here or in a file that this extends or refers to. */
  readonly types: readonly string[];
  /** The keys of `compilerOptions.paths`, from the same files. */
  readonly aliases: readonly string[];
}

const EMPTY: Tsconfig = { types: [], aliases: [] };

export class Tsconfigs {
  readonly files = new Set<string>();
  readonly #byFolder = new Map<string, Tsconfig>();
  readonly #byFile = new Map<string, Tsconfig>();
  #packages: ResolverFactory | undefined;

  /** Throws `invalid-tsconfig`. */
  nearest(folder: string): Tsconfig {
    return remember(this.#byFolder, folder, () => {
      const file = path.join(folder, 'tsconfig.json');
      if (isFile(file)) return this.#read(file, []);
      return path.dirname(folder) === folder ? EMPTY : this.nearest(path.dirname(folder));
    });
  }

  #read(file: string, extending: readonly string[]): Tsconfig {
    const known = this.#byFile.get(file);
    if (known) return known;
    this.files.add(file);
    const tree = readTree(file);
    if (!tree) return EMPTY;
    checkShape(file, tree);

    const types = strings(find(tree, 'compilerOptions', 'types')).map((node): string => node.value);
    const entries = find(tree, 'compilerOptions', 'paths')?.children ?? [];
    const aliases = entries
      .flatMap((entry) => strings(entry.children?.[0]))
      .map((node): string => node.value);
    const add = (other: Tsconfig): void => {
      types.push(...other.types);
      aliases.push(...other.aliases);
    };
    for (const node of strings(find(tree, 'extends'))) {
      const base = this.#locate(node.value, path.dirname(file));
      if (!base)
        invalid(
          file,
          node,
          `cannot find '${node.value}' to extend`,
          'correct the path, or install the package',
        );
      if (base === file || extending.includes(base))
        invalid(file, node, 'these files extend each other in a circle');
      add(this.#read(base, [...extending, file]));
    }
    // Projects may refer to each other.
    this.#byFile.set(file, { types, aliases });
    try {
      this.#referenced(file, tree).forEach(add);
    } catch (thrown) {
      this.#byFile.delete(file);
      throw thrown;
    }
    return { types, aliases };
  }

  #referenced(file: string, tree: Node): Tsconfig[] {
    const paths = (find(tree, 'references')?.children ?? []).flatMap((reference) =>
      strings(find(reference, 'path')),
    );
    return paths.flatMap((node) => {
      const target = path.resolve(path.dirname(file), node.value);
      const project = [target, path.join(target, 'tsconfig.json')].find(isFile);
      if (!project) invalid(file, node, `cannot find the project '${node.value}'`, 'correct the path');
      return this.#read(project, []);
    });
  }

  #locate(specifier: string, folder: string): string | undefined {
    this.#packages ??= new ResolverFactory({
      extensions: ['.json'],
      mainFields: ['tsconfig'],
      mainFiles: ['tsconfig'],
      conditionNames: ['node', 'import', 'require', 'types'],
      nodePath: false,
    });
    return this.#packages.sync(folder, specifier).path;
  }
}

function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

function find(node: Node, ...keys: string[]): Node | undefined {
  return findNodeAtLocation(node, keys);
}

function strings(node: Node | undefined): Node[] {
  const nodes = node?.type === 'array' ? node.children! : node ? [node] : [];
  return nodes.filter(({ type }) => type === 'string');
}

function readTree(file: string): Node | undefined {
  const errors: ParseError[] = [];
  const tree = parseTree(readText(file), errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (!first) return tree;
  const words = printParseErrorCode(first.error).replace(/\B(?=[A-Z])/g, ' ');
  return invalid(file, first, `this is not valid JSON: ${words.toLowerCase()}`);
}

function checkShape(file: string, tree: Node): void {
  const expect = (node: Node | undefined, what: string, ...types: string[]): void => {
    if (!node || node.type === 'null' || types.includes(node.type)) return;
    invalid(
      file,
      node,
      `${what} must be ${types.map((type) => (type === 'string' ? 'a string' : `an ${type}`)).join(' or ')}`,
    );
  };
  expect(tree, 'the file', 'object');
  expect(find(tree, 'extends'), '"extends"', 'string', 'array');
  for (const key of ['files', 'include', 'exclude', 'references'])
    expect(find(tree, key), `"${key}"`, 'array');
  expect(find(tree, 'compilerOptions'), '"compilerOptions"', 'object');
  expect(find(tree, 'compilerOptions', 'baseUrl'), '"baseUrl"', 'string');
  const paths = find(tree, 'compilerOptions', 'paths');
  expect(paths, '"paths"', 'object');
  for (const { children: [, targets] = [] } of paths?.children ?? []) {
    expect(targets, 'each entry of "paths"', 'array');
    for (const target of targets?.children ?? []) expect(target, 'a path', 'string');
  }
}

function invalid(file: string, at: Pick<Node, 'offset' | 'length'>, message: string, help?: string): never {
  return fail('invalid-tsconfig', { file, start: at.offset, end: at.offset + at.length }, message, { help });
}
