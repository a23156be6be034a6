/** A process that starts a bundle through its loader, and writes V8's cache, after its length, to descriptor 3. */
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';

/** For a start that goes on after the entry has run, as a handler's does, in a process that stays up. */
const SETTLE_MS = 1000;
const STOP_MS = 3000;

const codeName = process.argv.pop()!;
const scripts: vm.Script[] = [];
vm.Script = class extends vm.Script {
  constructor(...args: ConstructorParameters<typeof vm.Script>) {
    super(...args);
    // Packages that were left out of the bundle run first, and may have scripts of their own.
    if (typeof args[1] === 'object' && args[1].filename?.endsWith(codeName)) scripts.push(this);
  }
};

function save(): void {
  const script = scripts.pop();
  if (!script) return;
  const data = script.createCachedData();
  const length = Buffer.alloc(4);
  length.writeUInt32LE(data.length);
  fs.writeFileSync(3, Buffer.concat([length, data]));
}

process.on('exit', (status) => status === 0 && save());
// The application sees itself as the program, with no arguments.
process.argv.splice(1, 1);
await import(pathToFileURL(process.argv[1]!).href);

setTimeout(() => {
  save();
  setTimeout(() => process.exit(), STOP_MS).unref();
  // The signal lets the application destroy its beans.
  process.kill(process.pid, 'SIGTERM');
}, SETTLE_MS).unref();
