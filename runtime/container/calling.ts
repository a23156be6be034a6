/** The same as `method(...args)`, which V8 neither inlines nor calls cheaply. */
export function callWith(method: (...args: any[]) => unknown, args: readonly unknown[]): unknown {
  switch (args.length) {
    case 0:
      return method();
    case 1:
      return method(args[0]);
    case 2:
      return method(args[0], args[1]);
    case 3:
      return method(args[0], args[1], args[2]);
    default:
      return method(...args);
  }
}
