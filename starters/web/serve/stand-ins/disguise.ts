/**
 * Makes `instanceof` take a stand-in for the real class. To extend that class would load it at once. The
 * proxy looks it up only when `instanceof` has gone past the stand-in's own class.
 */
export function passFor(standIn: { prototype: object }, real: () => { prototype: object }): void {
  Object.setPrototypeOf(standIn.prototype, new Proxy({}, { getPrototypeOf: () => real().prototype }));
  // A promise asks its value for `then`, and a search that reaches the proxy takes a microsecond or two.
  // oxlint-disable-next-line unicorn/no-thenable
  Object.defineProperty(standIn.prototype, 'then', { value: undefined });
}
