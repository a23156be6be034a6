/** Words that generated code cannot, or must not, use for a local of its own. */
const RESERVED =
  `arguments await break case catch class const continue debugger default delete do else enum eval
export extends false finally for function if implements import in instanceof interface let new null package private
protected public return static super switch this throw true try typeof var void while with yield undefined async
NaN Infinity Map Set Object Symbol Promise console globalThis container options classes event args step wiring`.split(
    /\s+/,
  );

/** Hands out readable local names, each once. */
export class Names {
  readonly #taken = new Set(RESERVED);
  readonly #counts = new Map<string, number>();

  take(hint: string): string {
    const words = hint.replace(/[^\p{ID_Continue}$]+(.?)/gu, (_, next: string, at: number) =>
      at > 0 ? next.toUpperCase() : next,
    );
    // Names that start with `$` are left to the code of extensions.
    const base = /^[\p{ID_Start}_]/u.test(words) ? words : `bean${words}`;
    let name = base;
    let count = this.#counts.get(base) ?? 1;
    while (this.#taken.has(name)) name = `${base}${/\d$/.test(base) ? '_' : ''}${++count}`;
    this.#counts.set(base, count);
    this.#taken.add(name);
    return name;
  }
}
