import type { ApplicationArguments } from '../api/lifecycle.js';

export function parseArguments(given: readonly string[] | undefined): ApplicationArguments {
  const source = given ?? globalThis.process?.argv?.slice(2) ?? [];
  const positional: string[] = [];
  const options = new Map<string, string[]>();
  let optionsEnded = false;
  for (const argument of source) {
    const option = optionsEnded ? null : /^--([^=]+)(?:=(.*))?$/s.exec(argument);
    if (option) {
      const [, name = '', value] = option;
      options.set(name, [...(options.get(name) ?? []), ...(value === undefined ? [] : [value])]);
    } else if (argument === '--' && !optionsEnded) optionsEnded = true;
    else positional.push(argument);
  }
  return { source, positional, option: (name) => options.get(name) };
}
