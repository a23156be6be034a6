// Loaded before a measured program: at its exit, writes what it used to descriptor 3.
import fs from 'node:fs';

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  fs.writeSync(3, JSON.stringify({ cpuMs: (user + system) / 1000, megabytes: peakMemory() / 1e6 }));
});

/** Linux carries `maxRSS` over from the parent process, so there it would measure the harness. */
function peakMemory() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]) * 1024;
}
