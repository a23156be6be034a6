/** Input past one of these is refused with `limit-exceeded`. docs/types.md states them for users. */
export const limits = {
  /** Of one source or declaration file. */
  fileBytes: 16 * 1024 * 1024,
  /** Brackets inside one another. swc overflows its stack, and kills the process, at a few thousand. */
  nesting: 500,
  /** Type arguments and aliases inside one another. */
  typeDepth: 200,
  /** The supertypes of one type. */
  supertypes: 20_000,
  /** Expressions and constants inside one another. */
  constantDepth: 500,
  /** The characters of a computed string, or the elements of a computed array. */
  constantSize: 1_000_000,
} as const;
