/** A subcommand is a file in `commands/` that exports a `command`, and a line in the table of `main.ts`. */
import type { Arguments, Options } from './arguments.js';

export interface Command {
  /** What follows the command's name, such as `[entry...]`. */
  readonly operands: string;
  readonly description: string;
  /** Besides the common ones. */
  readonly options: Options;
  /** Gives the exit status, and throws a `UsageError` for a wrong call. */
  run(args: Arguments): Promise<number>;
}

export type CommandTable = Readonly<
  Record<string, { readonly summary: string; load(): Promise<{ readonly command: Command }> }>
>;

export const COMMON_OPTIONS: Options = {
  json: { help: 'Print the result as JSON on standard output' },
  help: { short: 'h', help: 'Show this help' },
  version: { short: 'v', help: 'Show the version' },
};
