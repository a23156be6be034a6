// The program of each measured process: loads a function, calls it with each event, and reports on descriptor 3.
// It imports none of Node's modules, so that every contender pays for those that it loads.
const [url, events] = [process.argv[2], JSON.parse(process.argv[3])];
const results = [];
const times = [];

const start = performance.now();
const loaded = await import(url);
const { handler } = loaded.default ?? loaded;
for (const event of events) {
  results.push(await handler(event, { awsRequestId: 'request-1' }));
  times.push(performance.now() - start);
}

process.getBuiltinModule('node:fs').writeFileSync(3, JSON.stringify({ results, times }));
// Pools and kept-alive connections would hold the process.
process.exit();
