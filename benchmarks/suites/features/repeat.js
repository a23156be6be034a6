// The program of a measured process: calls a bundle's `step(id)` over and over, one call at a time.
// node repeat.js BUNDLE time MILLISECONDS | node --expose-gc repeat.js BUNDLE heap STEPS
import { pathToFileURL } from 'node:url';

const [bundle, figure, amount] = process.argv.slice(2);
const { step } = await import(pathToFileURL(bundle).href);
const BATCH = 1000;
const HEAP_READINGS = 10;

function batchOfCalls() {
  let sum = 0;
  for (let id = 0; id < BATCH; id++) sum += step(id);
  return sum;
}

async function batchOfRequests() {
  let sum = 0;
  for (let id = 0; id < BATCH; id++) sum += await step(id);
  return sum;
}

const batch = step(0) instanceof Promise ? batchOfRequests : batchOfCalls;
const sums = new Set();

function cpuNanoseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) * 1000;
}

/** CPU time, so that garbage collection on other threads counts, and other processes do not. */
async function nanosecondsPerStep(milliseconds) {
  const since = cpuNanoseconds();
  let steps = 0;
  // Reading the clock costs as much as a batch of the cheapest calls, so the rounds grow.
  for (let batches = 1; cpuNanoseconds() - since < milliseconds * 1e6; batches++) {
    for (let left = batches; left > 0; left--) sums.add(await batch());
    steps += batches * BATCH;
  }
  return (cpuNanoseconds() - since) / steps;
}

async function heapReadings(steps) {
  const readings = [];
  for (let done = 0; readings.length < HEAP_READINGS;) {
    for (; done < (steps * (readings.length + 1)) / HEAP_READINGS; done += BATCH) sums.add(await batch());
    globalThis.gc();
    readings.push({ steps: done, bytes: process.memoryUsage().heapUsed });
  }
  return readings;
}

async function measure() {
  if (figure === 'heap') return { readings: await heapReadings(Number(amount)) };
  await nanosecondsPerStep(Number(amount));
  return { ns: await nanosecondsPerStep(Number(amount)) };
}

console.log(JSON.stringify({ ...(await measure()), batch: BATCH, sums: [...sums] }));
