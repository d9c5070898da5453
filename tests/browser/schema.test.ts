import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { eventually, heading, overlapping, start, texts } from './browser.ts';

// 172 tables: a tree of 169 that all refer to one hub as well, and two with a key that is not declared.
const tree = Array.from({ length: 169 }, (_, number) => `
  CREATE TABLE branch_${number} (
    id INTEGER PRIMARY KEY, up REFERENCES branch_${Math.floor(number / 3)}, spoken REFERENCES language);`);

const { visit } = await start({
  sources: {
    wide: `
      BEGIN;
      CREATE TABLE language (id INTEGER PRIMARY KEY, name TEXT);
      ${tree.join('')}
      CREATE TABLE customer (id INTEGER PRIMARY KEY, name TEXT, password_hash TEXT);
      CREATE TABLE invoice (id INTEGER PRIMARY KEY, customer_id INTEGER, total REAL);
      INSERT INTO customer SELECT value, 'Customer ' || value, 'x' FROM generate_series(1, 20);
      INSERT INTO invoice SELECT value, 1 + value % 20, value FROM generate_series(1, 60);
      COMMIT;`,
  },
});

const map = (page: Page) => page.getByRole('group', { name: 'Map of the tables' });

test('the map draws 172 tables with none on top of another', async (t) => {
  const page = await visit(t, '?view=schema');
  await map(page).waitFor();
  assert.equal(await map(page).locator('rect').count(), 172);
  assert.deepEqual(await overlapping(map(page).locator('rect')), []);
});

test('the map zooms, and a drag moves it without choosing a table', async (t) => {
  const page = await visit(t, '?view=schema');
  const hub = map(page).getByRole('link', { name: /^language/ }).locator('rect');
  const place = () => hub.evaluate((box) => box.getBoundingClientRect());
  await hub.hover();
  const whole = await place();
  await page.getByRole('button', { name: 'Zoom in' }).click();
  await hub.hover();
  const zoomed = await place();
  assert.ok(zoomed.width > 1.4 * whole.width);

  await page.mouse.down();
  await page.mouse.move(zoomed.x + zoomed.width / 2 + 60, zoomed.y + zoomed.height / 2, { steps: 4 });
  await page.mouse.up();
  assert.ok(Math.abs((await place()).x - zoomed.x - 60) < 2);
  assert.equal(new URL(page.url()).search, '?view=schema');
});

test('the filter narrows the list, and the map to those tables and their neighbours', async (t) => {
  const page = await visit(t, '?view=schema');
  await page.getByLabel('Filter tables').fill('INVO');
  assert.deepEqual(await texts(page.getByRole('navigation', { name: 'Tables' }).getByRole('link')), ['invoice 60 rows']);
  await eventually(() => map(page).locator('text').allTextContents(), ['invoice', 'customer']);
  await page.getByLabel('Filter tables').fill('nothing like it');
  await heading(page, 'No such table').waitFor();
});

test('a table in focus shows its neighbours, which lead on', async (t) => {
  const page = await visit(t, '?view=schema');
  await map(page).getByRole('link', { name: /^branch_5:/ }).click();
  assert.deepEqual(await texts(page.locator('.incoming b')), ['branch_15', 'branch_16', 'branch_17']);
  assert.deepEqual(await texts(page.locator('.outgoing b')), ['branch_1', 'language']);

  await page.getByRole('link', { name: 'language by spoken' }).click();
  await page.getByRole('button', { name: 'Show all 169' }).click();
  assert.equal(await page.locator('.incoming li').count(), 169);
  await page.goBack();
  await heading(page, 'branch_5').waitFor();
});

test('inferred keys, skipped columns and the index’s age are shown', async (t) => {
  const page = await visit(t, '?view=schema&table=customer');
  const entries = (title: string) =>
    texts(page.locator('.decisions section', { has: heading(page, title) }).getByRole('listitem'));
  assert.deepEqual(await entries('Inferred'), ['invoice (customer_id) → customerinferred']);
  assert.match((await entries('Skipped')).join(), /^main\.customer\.password_hash./);
  await page.getByRole('link', { name: 'invoice by customer_id inferred' }).waitFor();
  assert.match(await page.locator('time').innerText(), /just now|minutes? ago/);
});
