import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createApp, packageRoot } from '../support/app.js';
import { TSC } from './typescript.js';

function copyExample() {
  const app = createApp({}, { link: ['@types/node'] });
  for (const name of ['src', 'application.yml', 'tsconfig.json']) {
    fs.cpSync(path.join(packageRoot, 'examples/orders', name), app.path(name), { recursive: true });
  }
  return app;
}

test('the order service type-checks', () => {
  expect(copyExample().node([TSC[7]])).toMatchObject({ stdout: '', status: 0 });
});

test('the order service takes orders, and refuses those it must', () => {
  expect(copyExample().build().output()).toEqual([
    expect.stringMatching(/^listening on http:\/\/127\.0\.0\.1:\d+$/),
    'mail to cafe@example.com: order 1001 comes to 164.16, by card',
    '12 x coffee: 201 {"id":"1001","total":16416}',
    '6 x grinder: 402 {"error":"the card of hotel@example.com was declined"}',
    '30 x coffee: 409 {"error":"only 28 of coffee in stock"}',
    'stopped',
  ]);
});

test('the other payment provider replaces the first', () => {
  const app = copyExample().build('--set', 'payments.provider=invoice');
  expect(app.output()).toContain('mail to hotel@example.com: order 1002 comes to 640.80, by invoice');
  expect(app.read('dist/main.mjs')).not.toContain('was declined');
});
