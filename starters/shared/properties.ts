/** For starters that check and look up properties beyond what binding does. */

/** The error that the container passes on as it is. Each problem is `key: reason`. */
export function invalidConfig(...problems: string[]): Error {
  const message = `invalid-config: the configuration is not valid:\n  ${problems.join('\n  ')}`;
  // Above an uncaught error Node prints the line that made it, which may be a whole minified bundle, unless it holds this text.
  // @ts-expect-error -- the third argument
  const error = new Error(message, undefined, 'node-do-not-add-exception-line');
  // The frames would be the starter's. Assigning alone would make Node print a line of its own.
  delete error.stack;
  return Object.assign(error, { code: 'invalid-config', stack: `${error}` });
}

/** A variable's name can show neither case nor dashes, so `ORDER_SERVICE` has to find `orderService`. */
export function loosen(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, '');
}
