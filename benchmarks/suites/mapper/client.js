// Holds one contender's bundle, and times the batches that the suite asks for.
import { pathToFileURL } from 'node:url';
import { ROWS } from './sources.js';

const { calls } = await import(pathToFileURL(process.argv[2]));

process.on('disconnect', () => process.exit());
process.on('message', async ({ call, count, atOnce }) => {
  let started = 0;
  let sum = 0;
  const caller = async () => {
    while (started < count) {
      const value = await calls[call](1 + (started++ % ROWS));
      sum += value;
    }
  };
  const [time, cpu] = [performance.now(), process.cpuUsage()];
  await Promise.all(Array.from({ length: atOnce }, caller));
  const { user, system } = process.cpuUsage(cpu);
  process.send({
    sum,
    microseconds: ((performance.now() - time) * 1000) / count,
    cpu: (user + system) / count,
  });
});
process.send('ready');
