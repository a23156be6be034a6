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

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** A browser that can reach only loopback. */
export function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', ...NO_BACKGROUND_TRAFFIC],
  });
}

/** A page of a browser of its own, which closes when the test ends. */
export async function openPage() {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  return browser.newPage();
}

function findChromium() {
  const folders = process.env.PATH.split(path.delimiter);
  const candidates = folders.flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  if (!found) throw new Error('there is no chromium on PATH: install it, or set CHROMIUM to its path');
  return found;
}
