/** `vitest related` and `--changed` follow imports, which do not lead from a test to its beans. */
import { toPosix } from '../../compiler/paths.js';
import type { Session } from './session.js';

const NO_INPUT = /\.(?:test|spec)\.[^\\/]+$|\.md$/;

/**
 * Counts every file that starts an application as changed, once any file is that one might use. Which it
 * does use is known only when the test runs. It is an accessor, since `--changed` sets the list later.
 */
export function widenRelated(config: { related?: string[] }, session: Session): void {
  // Each of vitest's projects adds its own callers.
  const earlier = Object.getOwnPropertyDescriptor(config, 'related');
  let given = earlier?.value as string[] | undefined;
  Object.defineProperty(config, 'related', {
    configurable: true,
    enumerable: true,
    set: earlier?.set ?? ((files: string[] | undefined) => void (given = files)),
    get() {
      const files = earlier?.get ? (earlier.get() as string[] | undefined) : given;
      if (!files?.some((file) => !NO_INPUT.test(file))) return files;
      return [...new Set([...files, ...session.callers().map(toPosix)])];
    },
  });
}
