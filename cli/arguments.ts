import { parseArgs } from 'node:util';
import { distance } from 'fastest-levenshtein';

export interface Option {
  readonly help: string;
  /** What the help calls its value. An option with neither this nor `choices` is a flag. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly short?: string;
  /** Its value starts with a dash, and so must be joined to it with `=`. */
  readonly isJoined?: boolean;
  /** Makes the value optional. Unless one is joined with `=`, this says whether the next word is one. */
  readonly takesNext?: (word: string) => boolean;
}

export type Options = Readonly<Record<string, Option>>;

/** The command was called wrongly. Exit status 2. */
export class UsageError extends Error {}

export class Arguments {
  readonly #given: ReadonlyMap<string, readonly string[]>;
  /** How many of the positionals come before `--`. */
  readonly #leading: number;

  constructor(
    readonly positionals: readonly string[],
    given: ReadonlyMap<string, readonly string[]>,
    leading = positionals.length,
  ) {
    this.#given = given;
    this.#leading = leading;
  }

  /** For a command that passes on whatever follows `--`. */
  splitAtDashes(): [own: Arguments, passed: readonly string[]] {
    const own = new Arguments(this.positionals.slice(0, this.#leading), this.#given);
    return [own, this.positionals.slice(this.#leading)];
  }

  has(name: string): boolean {
    return this.#given.has(name);
  }

  /** The last one given, so that `npm run build -- --out-dir x` overrides the script's own. */
  value(name: string): string | undefined {
    return this.values(name).at(-1);
  }

  values(name: string): readonly string[] {
    return this.#given.get(name) ?? [];
  }

  /** The items of an option that may be repeated, or take a list with commas. */
  list(name: string): string[] {
    const items = this.values(name).flatMap((value) => value.split(','));
    return items.map((item) => item.trim()).filter((item) => item !== '');
  }
}

export function parseArguments(argv: readonly string[], options: Options): Arguments {
  const config = Object.entries(options).map(([name, option]) => [
    name,
    {
      type: takesValue(option) && !option.takesNext ? 'string' : 'boolean',
      ...(option.short && { short: option.short }),
    },
  ]);
  // Not strict, because Node's own messages suggest nothing.
  const { tokens, positionals } = parseArgs({
    args: joinOptionalValues(argv, options),
    options: Object.fromEntries(config),
    strict: false,
    tokens: true,
  });
  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(options, token.name)) {
      const known = Object.keys(options).map((name) => `--${name}`);
      throw new UsageError(`unknown option '${token.rawName}'${suggestion(token.rawName, known)}`);
    }
    const isNextOption = !token.inlineValue && token.value?.startsWith('-');
    checkValue(token.rawName, options[token.name]!, isNextOption ? undefined : token.value);
    given.set(token.name, [...(given.get(token.name) ?? []), token.value ?? '']);
  }
  const dashes = tokens.findIndex(({ kind }) => kind === 'option-terminator');
  const trailing = dashes === -1 ? 0 : tokens.length - dashes - 1;
  return new Arguments(positionals, given, positionals.length - trailing);
}

/** Node's parser knows no optional values, but keeps one that is joined to a flag. */
function joinOptionalValues(argv: readonly string[], options: Options): string[] {
  const joined: string[] = [];
  for (const word of argv) {
    const last = joined.includes('--') ? undefined : joined.at(-1);
    const isValue =
      last?.startsWith('--') && !word.startsWith('-') && options[last.slice(2)]?.takesNext?.(word);
    joined.push(isValue ? `${joined.pop()}=${word}` : word);
  }
  return joined;
}

/** The end of a message about an unknown word. Empty when nothing known is like it. */
export function suggestion(word: string, known: readonly string[]): string {
  const [nearest] = known
    .map((name) => ({ name, edits: word.length > 3 && name.startsWith(word) ? 1 : distance(word, name) }))
    .filter(({ edits }) => edits <= 2)
    .sort((a, b) => a.edits - b.edits);
  return nearest ? `; did you mean '${nearest.name}'?` : '';
}

function checkValue(flag: string, option: Option, value: string | undefined): void {
  if (!takesValue(option)) {
    if (value !== undefined) throw new UsageError(`${flag} takes no value`);
  } else if (option.takesNext ? value === '' : !value) {
    throw new UsageError(`${flag} needs a value: ${spelling(flag, option)}`);
  } else if (option.choices && !option.choices.includes(value!)) {
    throw new UsageError(`${flag} takes ${option.choices.join(' or ')}, not '${value}'`);
  }
}

/** Such as `--out-dir DIR`. */
export function spelling(flag: string, option: Option): string {
  if (option.takesNext) return `${flag} [${placeholderOf(option)}]`;
  return [flag, placeholderOf(option)].filter(Boolean).join(option.isJoined ? '=' : ' ');
}

function placeholderOf(option: Option): string | undefined {
  return option.value ?? option.choices?.join('|');
}

function takesValue(option: Option): boolean {
  return placeholderOf(option) !== undefined;
}
