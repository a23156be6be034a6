/** For starters that check and look up properties beyond what binding does. */

/** The error that the container passes on as it is. Each problem is `key: reason`. */
export function invalidConfig(...problems: string[]): Error {
  const message = `invalid-config: the configuration is not valid:\n  ${problems.join('\n  ')}`;
  return Object.assign(new Error(message), { code: 'invalid-config' });
}

/** A variable's name can show neither case nor dashes, so `ORDER_SERVICE` has to find `orderService`. */
export function loosen(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, '');
}
