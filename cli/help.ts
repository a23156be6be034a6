import { spelling, type Option } from './arguments.js';
import type { Command, CommandTable } from './command.js';

type Row = readonly [term: string, meaning: string];

/** The help for one command. With no name it is the default command's, and lists the others too. */
export function helpText(table: CommandTable, name: string | undefined, command: Command): string {
  const commands = Object.entries(table).map(([term, { summary }]): Row => [term, summary]);
  return [
    `Usage: aot-build ${name ?? '[command]'} ${command.operands} [options]`,
    command.description,
    ...(name ? [] : [section('Commands', commands)]),
    section('Options', Object.entries(command.options).map(optionRow)),
    ...(name ? [] : ["Run 'aot-build <command> --help' for a command's own options."]),
    'The exit status is 0 for success, 1 for errors in the project and 2 for wrong usage.',
  ].join('\n\n');
}

function optionRow([name, option]: [string, Option]): Row {
  const parts = [option.short && `-${option.short},`, spelling(`--${name}`, option)];
  return [parts.filter(Boolean).join(' '), option.help];
}

function section(title: string, rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return [`${title}:`, ...rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`)].join('\n');
}
