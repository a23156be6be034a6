import type { Summary } from '../declarations.js';

/**
 * Whether all that a file takes from a module is types for its constructors' parameters. It goes by the text,
 * since a summary leaves out bodies, so a mention in a comment or a string makes it false as well.
 */
export function isOnlyInjected({ text, scope, classes }: Summary, specifier: string): boolean {
  const names = [...scope.locals]
    .filter(([, bindings]) => bindings.some((own) => own.kind === 'import' && own.specifier === specifier))
    .map(([name]) => name);
  const isExported = [...scope.exports.values()].some((bindings) =>
    bindings.some((own) => own.kind === 'import' && own.specifier === specifier),
  );
  // Otherwise a second statement, or an `import()` type, may name the module, or an escape may spell a name.
  const quoted = [`'${specifier}'`, `"${specifier}"`].flatMap((literal) => positionsOf(literal, text));
  if (names.length === 0 || isExported || quoted.length !== 1 || /\\[ux]/.test(text)) return false;

  const types = classes.flatMap(({ constructorParameters = [] }) =>
    constructorParameters.flatMap(({ type }) => type?.location ?? []),
  );
  const isElsewhere = (at: number): boolean => !types.some(({ start, end }) => start <= at && at < end);
  // The specifier often has the name in it, and one more mention is the import itself.
  const isInSpecifier = (at: number): boolean => quoted[0]! < at && at <= quoted[0]! + specifier.length;
  return names.every(
    (name) => wordsIn(text, name).filter((at) => isElsewhere(at) && !isInSpecifier(at)).length === 1,
  );
}

function wordsIn(text: string, word: string): number[] {
  const isBoundary = (at: number): boolean => !/[\w$]/.test(text[at] ?? '');
  return positionsOf(word, text).filter((at) => isBoundary(at - 1) && isBoundary(at + word.length));
}

function positionsOf(part: string, text: string): number[] {
  const positions: number[] = [];
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) positions.push(at);
  return positions;
}
