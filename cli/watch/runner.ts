import { spawn, type ChildProcess } from 'node:child_process';

const LIFELINE = new URL('lifeline.js', import.meta.url).href;
const HAS_GROUPS = process.platform !== 'win32';

export interface RunnerSettings {
  /** What follows `node`. */
  readonly args: readonly string[];
  /** How long the application may take to close. */
  readonly graceSeconds: number;
  /** The descriptor that its standard output goes to. */
  readonly stdout: number;
  say(text: string): void;
}

/** Runs the application as a process of its own, one at a time. */
export class Runner {
  readonly #settings: RunnerSettings;
  readonly #cwd = process.cwd();
  #running: { readonly child: ChildProcess; readonly ended: Promise<void> } | undefined;
  #isStopping = false;

  constructor(settings: RunnerSettings) {
    this.#settings = settings;
  }

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  start(): void {
    const { args, stdout, say } = this.#settings;
    const child = spawn(process.execPath, [`--import=${LIFELINE}`, ...args], {
      cwd: this.#cwd,
      stdio: ['inherit', stdout, 'inherit', 'pipe'],
      // Ctrl+C would otherwise reach it twice, and a second signal ends an application without closing it.
      detached: HAS_GROUPS,
    });
    const ended = new Promise<string>((resolve) => {
      child.once('error', ({ message }) => resolve(`could not be started: ${message}`));
      child.once('exit', (status, signal) => resolve(`ended with ${signal ?? `status ${status}`}`));
    }).then((how) => {
      this.#running = undefined;
      // What it started and left behind may hold a port too.
      signalGroup(child, 'SIGTERM');
      if (!this.#isStopping) say(`The application ${how}. Watching for changes\n`);
    });
    this.#running = { child, ended };
  }

  /** Resolves once the process is gone. */
  async stop(): Promise<void> {
    if (!this.#running) return;
    const { child, ended } = this.#running;
    const { graceSeconds, say } = this.#settings;
    const deadline = setTimeout(() => {
      say(`The application did not end within ${graceSeconds} s, and is killed. --grace allows it longer`);
      signalGroup(child, 'SIGKILL');
    }, graceSeconds * 1000);
    this.#isStopping = true;
    child.stdio[3]?.destroy();
    await ended;
    this.#isStopping = false;
    clearTimeout(deadline);
  }
}

function signalGroup(child: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (HAS_GROUPS && child.pid !== undefined) process.kill(-child.pid, signal);
    else child.kill(signal);
  } catch {
    // The group is empty.
  }
}
