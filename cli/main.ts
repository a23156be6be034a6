#!/usr/bin/env node
import fs from 'node:fs';
import path from 'node:path';
import { ownRoot } from '../compiler/paths.js';
import { parseArguments, suggestion, UsageError } from './arguments.js';
import { COMMON_OPTIONS, type CommandTable } from './command.js';
import { helpText } from './help.js';

const DEFAULT_COMMAND = 'build';

/** A command's file is loaded only when it is called, so that each pays only for the tools it uses. */
const COMMANDS: CommandTable = {
  build: {
    summary: 'Compile and bundle each entry (the default)',
    load: () => import('./commands/build.js'),
  },
  check: { summary: 'Report diagnostics and write nothing', load: () => import('./commands/check.js') },
  report: {
    summary: 'List the beans, and how each condition was decided',
    load: () => import('./commands/report.js'),
  },
  explain: {
    summary: 'Say why a bean is in or out, who needs it and what it beat',
    load: () => import('./commands/explain.js'),
  },
  graph: {
    summary: 'Write the graph as Mermaid, DOT, JSON or a page',
    load: () => import('./commands/graph.js'),
  },
  schema: { summary: 'Write a JSON Schema for application.yml', load: () => import('./commands/schema.js') },
  dev: {
    summary: 'Run the application, and restart it on every change',
    load: () => import('./commands/dev.js'),
  },
  init: { summary: 'Start a project from a template', load: () => import('./commands/init.js') },
};

async function main(argv: readonly string[]): Promise<number> {
  const [first = '', ...rest] = argv;
  if (first === 'help') return main([...rest, '--help']);
  const named = Object.hasOwn(COMMANDS, first) ? first : undefined;
  try {
    return await runCommand(named, named ? rest : argv);
  } catch (thrown) {
    if (!(thrown instanceof UsageError)) throw thrown;
    const help = ['aot-build', named, '--help'].filter(Boolean).join(' ');
    process.stderr.write(`aot-build: ${thrown.message}\nRun '${help}' for usage.\n`);
    return 2;
  }
}

async function runCommand(named: string | undefined, argv: readonly string[]): Promise<number> {
  const { command } = await COMMANDS[named ?? DEFAULT_COMMAND]!.load();
  const options = { ...command.options, ...COMMON_OPTIONS };
  // A mistyped command comes first, since it would make its own options look wrong.
  if (!named && argv[0] !== undefined && !argv[0].startsWith('-')) rejectCommandWord(argv[0]);
  const args = parseArguments(argv, options);
  if (args.has('help')) return print(helpText(COMMANDS, named, { ...command, options }));
  if (args.has('version')) return print(version());
  if (!named) args.positionals.forEach(rejectCommandWord);
  return command.run(args);
}

/** A bare word that names no file was meant as a command, not as an entry. */
function rejectCommandWord(word: string): void {
  const isCommand = Object.hasOwn(COMMANDS, word);
  if (isCommand) throw new UsageError(`the command '${word}' must come first`);
  if (/[./\\]/.test(word) || fs.existsSync(word)) return;
  throw new UsageError(`unknown command '${word}'${suggestion(word, Object.keys(COMMANDS))}`);
}

function version(): string {
  return JSON.parse(fs.readFileSync(path.join(ownRoot, 'package.json'), 'utf8')).version;
}

function print(text: string): number {
  process.stdout.write(`${text}\n`);
  return 0;
}

// A reader such as `head` may close the pipe early, which is no fault of the build.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

process.exitCode = await main(process.argv.slice(2));
