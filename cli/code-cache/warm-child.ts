/**
 * A process that starts a bundle through its loader, and calls its handler with the events on standard input.
 * It writes a `WarmReport` to descriptor 3.
 */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type { WarmReport, WarmRequest } from './compile.js';
import type { SampleEvent } from './events.js';

/** For a start that goes on after the entry has run, as a handler's does, in a process that stays up. */
const SETTLE_MS = 1000;
const STOP_MS = 3000;

const { codeName, events, limitMs }: WarmRequest = JSON.parse(fs.readFileSync(0, 'utf8'));
const scripts: vm.Script[] = [];
vm.Script = class extends vm.Script {
  constructor(text: string, options?: vm.ScriptOptions | string) {
    // Packages that were left out of the bundle run first, and may have scripts of their own.
    const isBundle = typeof options === 'object' && options.filename?.endsWith(codeName);
    // A call shows what is needed, so nothing is kept of what the build compiled in case.
    super(text, isBundle && events.length > 0 ? { filename: options.filename } : options);
    if (isBundle) scripts.push(this);
  }
};

let isReported = false;
let refusal: string | undefined;

function report(result: WarmReport): void {
  if (!isReported) fs.writeFileSync(3, JSON.stringify(result));
  isReported = true;
}

function save(): void {
  const [script] = scripts;
  if (script && !isReported) report({ data: script.createCachedData().toString('base64'), refusal });
}

/** As much of Lambda's context as handlers and their loggers read. */
function lambdaContext(): object {
  return {
    awsRequestId: randomUUID(),
    functionName: 'warm-run',
    functionVersion: '$LATEST',
    invokedFunctionArn: 'arn:aws:lambda:us-east-1:000000000000:function:warm-run',
    memoryLimitInMB: '1024',
    logGroupName: '/aws/lambda/warm-run',
    logStreamName: 'warm-run',
    callbackWaitsForEmptyEventLoop: true,
    getRemainingTimeInMillis: () => Math.round(limitMs - process.uptime() * 1000),
  };
}

/** The export `handler`, or else the only function. */
function handlerIn(exports: Record<string, unknown>): unknown {
  const functions = new Set(Object.values(exports).filter((value) => typeof value === 'function'));
  return exports.handler ?? (functions.size === 1 ? [...functions][0] : undefined);
}

async function call(handler: unknown, { name, value }: SampleEvent): Promise<void> {
  if (typeof handler !== 'function')
    return report({ failure: `the entry exports no 'handler' to give ${name} to` });
  try {
    const status = (await handler(value, lambdaContext()))?.statusCode;
    if (typeof status === 'number' && status >= 400) refusal ??= `${name} was answered with status ${status}`;
  } catch (error) {
    // Its message may hold a secret.
    const kind = error instanceof Error ? error.name : 'a value';
    report({ failure: `the handler threw ${kind} when it was given ${name}` });
  }
}

process.on('exit', (status) => status === 0 && save());
// The application sees itself as the program, with no arguments.
process.argv.splice(1, 1);
const exports = await import(pathToFileURL(process.argv[1]!).href);
for (const event of events) if (!isReported) await call(handlerIn(exports), event);

setTimeout(() => {
  save();
  setTimeout(() => process.exit(), STOP_MS).unref();
  // The signal lets the application destroy its beans.
  process.kill(process.pid, 'SIGTERM');
}, SETTLE_MS).unref();
