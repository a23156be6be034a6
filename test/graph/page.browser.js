import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../support/app.js';
import { launchChromium } from '../support/browser.js';
import { largeApplication, ODD, ODD_NAMES, SHOP, SHOP_ENTRIES, shown } from './fixtures.js';

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

/** Opens the page of an application. A request or a message from it fails the test. */
async function open(files, entries = []) {
  const app = createApp(files);
  expect(app.cli('graph', ...entries, '--out', 'graph.html').status).toBe(0);
  const url = pathToFileURL(app.path('graph.html')).href;
  const page = await browser.newPage({ viewport: { width: 1360, height: 760 } });
  const surprises = [];
  page.on('request', (request) => request.url().startsWith(url) || surprises.push(request.url()));
  page.on('console', (message) => surprises.push(message.text()));
  page.on('pageerror', (error) => surprises.push(error.stack));
  onTestFinished(async () => {
    await page.close();
    expect(surprises).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const listed = (page) => texts(page, '#list [role=option] span');
const drawn = (page, filter = '') => texts(page, `svg .bean${filter} text:first-of-type`);
const heading = (page) => page.textContent('#details h2');
const details = (page) => page.innerText('#details');

test('a bean shows its scope, source, needs and slices, and a rejected one its reason', async () => {
  const page = await open(SHOP, SHOP_ENTRIES);
  expect(await listed(page)).toEqual([
    'shop',
    'store',
    'card',
    'invoice',
    'basket',
    'pay',
    'browse',
    'Voucher',
  ]);

  await page.locator('svg .bean', { hasText: 'card' }).click();
  expect(await details(page)).toMatch(
    /Scope\s+singleton\s+Source\s+src\/beans.ts:4\s.*Slices\s+Pay\s+pay needs it/s,
  );
  expect(await texts(page, '#details .dependencies .link')).toEqual(['store']);
  expect(await drawn(page, '[data-relation=dependents]')).toEqual(['pay']);
  expect(await drawn(page, '[data-relation=dependencies]')).toEqual(['store']);

  await page.click('#details .dependents .link');
  expect(await details(page)).toMatch(/^pay\s.*chosen over invoice.*basket\s+Provider/s);
  await page.goBack();
  await expect.poll(() => heading(page)).toBe('card');

  await page.getByRole('option', { name: 'Voucher' }).click();
  expect(await details(page)).toMatch(/Rejected: .*vouchers\.enabled/);

  await page.selectOption('#slice', { label: 'Browse (src/browse.ts:4)' });
  await page.reload();
  expect(await drawn(page)).toEqual(['store', 'browse']);
  expect(await page.textContent('#counts')).toBe('2 of 7 beans, 1 rejected');

  await page.selectOption('#application', { index: 1 });
  expect(await details(page)).toMatch(/Switches\s+sink\s+disk, net/);
  expect(await texts(page, 'svg .bean .note')).toEqual(['if sink=disk', 'if sink=net', 'needs itself']);
  expect(await page.isVisible('#slice')).toBe(false);
});

test('the keyboard searches, chooses, follows links and zooms; colours follow the system', async () => {
  const page = await open(SHOP, SHOP_ENTRIES);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.keyboard.type('/PROTO beans.ts');
  expect(await listed(page)).toEqual(['basket']);
  expect(await drawn(page, ':not([data-relation=unrelated])')).toEqual(['basket']);
  await page.keyboard.type('x');
  expect(await page.textContent('#found')).toBe('Nothing matches.');

  await press('Escape', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp');
  expect(await heading(page)).toBe('store');
  // Past the list, the two views, the three zoom buttons and the graph.
  await press(...Array(8).fill('Tab'), 'Enter');
  expect(await heading(page)).toBe('card');
  await press('Tab', 'Enter');
  expect(await heading(page)).toBe('store');

  const width = async () => Number(await page.getAttribute('svg', 'width'));
  const before = await width();
  await press('+');
  expect(await width()).toBeGreaterThan(before);

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe('rgb(255, 255, 255)');
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).toBe('rgb(26, 30, 37)');
});

test('odd names stay text', async () => {
  const page = await open(ODD);
  expect(await listed(page)).toEqual(['app', ...ODD_NAMES.map(shown), 'Off']);
  for (const [index, name] of ODD_NAMES.entries()) {
    await page.click(`#item-${index + 1}`);
    await page.reload();
    expect(await heading(page)).toBe(shown(name));
  }
  await page.getByRole('option', { name: 'Off' }).click();
  expect(await details(page)).toContain('<b>bold</b>');
  expect(await page.locator('script, img, b').count()).toBe(2);
  expect(await page.title()).toBe('Beans of App');
});

test('of 1,000 beans all are in the overview and the list, and only a neighbourhood is laid out', async () => {
  const { files, needs } = largeApplication(1000);
  const page = await open(files);
  expect(await page.locator('.tiles .bean').count()).toBe(1001);
  expect(await listed(page)).toHaveLength(1001);

  await page.fill('#search', 'service42');
  expect(await listed(page)).toHaveLength(11);
  await page.keyboard.press('Enter');
  expect(await texts(page, '#details .dependencies .link')).toEqual(
    needs[42].map((index) => `service${index}`),
  );
  expect(await drawn(page)).toEqual(expect.arrayContaining(needs[42].map((index) => `service${index}`)));

  const reached = new Set(needs[42]);
  for (const index of reached) for (const next of needs[index]) reached.add(next);
  await page.click('#overview');
  expect(await page.locator('.tiles [data-relation=dependencies]').count()).toBe(reached.size);

  // Half of all beans need this one: the details list them all, and the drawing counts what it leaves out.
  const dependents = needs.filter((own) => own.includes(0)).length;
  await page.click('.tiles .bean[title^="service0"]');
  await page.click('#neighbourhood');
  expect(await page.locator('#details .dependents .link').count()).toBe(dependents);
  expect(await texts(page, '[data-relation=chosen] .more')).toEqual([`+${dependents - 12}`]);
  expect((await drawn(page)).length).toBeLessThanOrEqual(23);
});
