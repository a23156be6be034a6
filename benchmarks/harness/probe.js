// The program of each measured process: loads one bundle, calls its handler if it has one, and
// prints what that took.
import { pathToFileURL } from 'node:url';

const url = pathToFileURL(process.argv[2]).href;
const args = JSON.parse(process.argv[3]);
const start = performance.now();
const { result, failure } = await import(url)
  .then(async (bundle) => (bundle.handler ? { result: await bundle.handler(...args) } : bundle))
  .catch((error) => ({ failure: String(error.cause ?? error) }));
const inProcessMs = performance.now() - start;

console.log(JSON.stringify({ result, failure, inProcessMs, memoryBytes: peakMemory() }));

/** Linux carries `maxRSS` over from the parent process, so there it would measure the harness. */
function peakMemory() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS * 1024;
  const status = process.getBuiltinModule('node:fs').readFileSync('/proc/self/status', 'utf8');
  return Number(/VmHWM:\s*(\d+)/.exec(status)[1]) * 1024;
}
