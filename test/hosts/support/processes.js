// The hosts that run a file as a process.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { nodeCommand } from './node-versions.js';
import { installed } from './projects.js';

export const NODE_22 = {
  name: 'Node 22',
  command: nodeCommand(22),
  flags: [],
  version: /^v22\./,
};

export const PROCESS_HOSTS = [
  { name: 'Node 20', command: nodeCommand(20), flags: [], version: /^v20\./ },
  NODE_22,
  { name: 'Node 24', command: nodeCommand(24), flags: [], version: /^v24\./ },
  { name: 'Bun', command: installed('.bin/bun'), flags: ['--no-install'], version: /^1\./ },
  {
    name: 'Deno',
    command: installed('.bin/deno'),
    flags: ['run', '--no-remote', '--no-npm', '--no-prompt', '--allow-env', '--allow-read=.'],
    version: /^deno 2\./,
  },
];

/** No update check and no crash report, and caches stay in the application's folder. */
export function spawnOptions(app, env) {
  const quiet = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', NO_COLOR: '1', HOME: app.path('.home') };
  return {
    cwd: app.root,
    env: { PATH: process.env.PATH, ...quiet, ...env },
    timeout: 60_000,
    killSignal: 'SIGKILL',
  };
}

/** Gives what the host prints. Throws if it fails, or has a warning. */
export async function runOn({ name, command, flags }, app, args, env) {
  const { stdout, stderr } = await promisify(execFile)(command, [...flags, ...args], spawnOptions(app, env));
  if (stderr) throw new Error(`${name} warned:\n${stderr}`);
  return stdout;
}
