import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';

const NO_BACKGROUND_TRAFFIC = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** A page of a browser that can reach only loopback, and closes when the test ends. */
export async function openPage() {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', ...NO_BACKGROUND_TRAFFIC],
  });
  onTestFinished(() => browser.close());
  return browser.newPage();
}

function findChromium() {
  const candidates = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, 'chromium'));
  const found = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  if (!found) throw new Error('there is no chromium on PATH: install it, or set CHROMIUM to its path');
  return found;
}
