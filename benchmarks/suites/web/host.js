// Loads a server's bundle, and tells its parent the port and, whenever asked, what the process has used.
import { pathToFileURL } from 'node:url';

const bundle = pathToFileURL(process.argv[2]).href;
const began = process.hrtime.bigint();
const { port } = await import(bundle);
process.send({ port, began: String(began) });

process.on('message', () => {
  const { user, system } = process.cpuUsage();
  process.send({ cpuMicroseconds: user + system, memoryBytes: process.resourceUsage().maxRSS * 1024 });
});
process.on('disconnect', () => process.exit());
