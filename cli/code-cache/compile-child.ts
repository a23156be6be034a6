/**
 * A process that compiles a script without running it, and prints V8's cache. It is a process of its own
 * because a cache is only valid under the flags that it was made with, and the build may have been given some.
 *
 * V8 compiles a function on its first call. Parentheses force a function expression, but no syntax forces a
 * constructor or a method. Asking the debugger where a function can stop does.
 */
import fs from 'node:fs';
import vm from 'node:vm';
import type { CompileRequest, Place } from './compile.js';

const { text, filename, positions, ranges }: CompileRequest = JSON.parse(fs.readFileSync(0, 'utf8'));
const script = new vm.Script(text, { filename });
// This makes the script's one function and does not call it. The debugger only lists scripts that have run.
script.runInThisContext();

if (process.features.inspector) {
  const session = new (await import('node:inspector')).Session();
  let scriptId = '';
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => {
    if (params.url === filename) scriptId = params.scriptId;
  });
  session.post('Debugger.enable');
  const at = ([lineNumber, columnNumber]: Place) => ({ scriptId, lineNumber, columnNumber });
  for (const [line, column] of positions) {
    session.post('Debugger.getPossibleBreakpoints', {
      start: at([line, column]),
      end: at([line, column + 1]),
      restrictToFunction: true,
    });
  }
  for (const [start, end] of ranges)
    session.post('Debugger.getPossibleBreakpoints', { start: at(start), end: at(end) });
  session.post('Debugger.disable');
  session.disconnect();
}
process.stdout.write(script.createCachedData());
