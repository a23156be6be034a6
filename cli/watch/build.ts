import type { Arguments } from '../arguments.js';
import { applicationSubject } from './application.js';
import { librarySubject } from './library.js';
import { say, watchUntilStopped } from './session.js';

export async function watchBuild(args: Arguments): Promise<number> {
  const subject = args.has('lib') ? librarySubject(args) : applicationSubject(args);
  await watchUntilStopped(args, subject, () => say(args, 'Watching for changes\n'));
  return 0;
}
