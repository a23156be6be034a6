import { UsageError, type Arguments } from '../arguments.js';
import type { Command } from '../command.js';
import { BUNDLE_OPTIONS } from './build.js';

const DEFAULT_GRACE_SECONDS = 5;
const MAX_GRACE_SECONDS = 3600;

export const command: Command = {
  operands: '[entry]',
  description:
    'Builds the entry (default: src/main.ts) and runs it. After each change it builds again, closes the\n' +
    'application and starts the new one. Whatever follows -- goes to the application.',
  options: {
    ...BUNDLE_OPTIONS,
    node: {
      value: 'OPTION',
      isJoined: true,
      help: 'Give Node this option, as in --node=--inspect; repeatable',
    },
    grace: {
      value: 'SECONDS',
      help: `How long the application may take to close before it is killed (default: ${DEFAULT_GRACE_SECONDS})`,
    },
  },

  async run(given) {
    const [args, passed] = given.splitAtDashes();
    if (args.positionals.length > 1)
      throw new UsageError('dev runs one entry; arguments for the application go after --');
    const [graceSeconds, nodeOptions] = [readGrace(args), readNodeOptions(args)];
    const [{ applicationSubject }, { Runner }, { say, watchUntilStopped }] = await Promise.all([
      import('../watch/application.js'),
      import('../watch/runner.js'),
      import('../watch/session.js'),
    ]);
    const subject = applicationSubject(args);
    const runner = new Runner({
      args: ['--enable-source-maps', ...nodeOptions, subject.targets[0]!.file, ...passed],
      graceSeconds,
      stdout: args.has('json') ? process.stderr.fd : process.stdout.fd,
      say: (text) => say(args, text),
    });

    await watchUntilStopped(args, subject, async (succeeded, stopping) => {
      if (!succeeded)
        return say(
          args,
          `${runner.isRunning ? 'The last good build still runs. ' : ''}Watching for changes\n`,
        );
      await runner.stop();
      if (!stopping.aborted) runner.start();
    });
    await runner.stop();
    return 0;
  },
};

function readGrace(args: Arguments): number {
  const text = args.value('grace') ?? String(DEFAULT_GRACE_SECONDS);
  if (/^\d+(?:\.\d+)?$/.test(text) && Number(text) <= MAX_GRACE_SECONDS) return Number(text);
  throw new UsageError(`--grace takes a number of seconds up to ${MAX_GRACE_SECONDS}, not '${text}'`);
}

function readNodeOptions(args: Arguments): readonly string[] {
  // Node would take any other word for the script to run.
  if (args.values('node').every((option) => option.startsWith('-'))) return args.values('node');
  throw new UsageError('--node takes one option with its value, as in --node=--env-file=.env');
}
