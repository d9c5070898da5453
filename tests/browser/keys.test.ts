import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { assertAccessible, heading, start, texts } from './browser.ts';

const EVERYTHING = 'a-key-for-every-source-0123456789';
const ONLY_TREES = 'a-key-for-the-trees-only-0123456789';

const { visit } = await start({
  sources: {
    birds: `CREATE TABLE bird (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO bird VALUES (1, 'Red kite');`,
    trees: `CREATE TABLE tree (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO tree VALUES (1, 'Red oak');`,
  },
  auth: { keys: { everything: { key: EVERYTHING }, trees: { key: ONLY_TREES, sources: ['trees'] } } },
});

async function enterKey(page: Page, key: string) {
  await page.getByRole('dialog').getByLabel('Key').fill(key);
  await page.keyboard.press('Enter');
}

test('the page asks for a key until it gets a right one, and then carries on', async (t) => {
  const page = await visit(t, '?q=red');
  await page.getByRole('dialog').waitFor();
  await assertAccessible(page);
  await enterKey(page, 'wrong');
  await page.getByRole('alert').getByText('did not accept').waitFor();
  await enterKey(page, ` ${EVERYTHING} `);
  await page.getByRole('cell', { name: 'Red kite' }).waitFor();
});

test('a key outlives a reload, stays out of the address and lasting storage, and can be forgotten', async (t) => {
  const page = await visit(t, '?q=red');
  await enterKey(page, EVERYTHING);
  await page.getByRole('cell', { name: 'Red kite' }).waitFor();
  await page.reload();
  await page.getByRole('cell', { name: 'Red kite' }).waitFor();
  assert.equal(new URL(page.url()).search, '?q=red');
  assert.deepEqual(await page.context().storageState(), { cookies: [], origins: [] });

  await page.getByRole('button', { name: 'Forget key' }).click();
  await page.getByRole('dialog').waitFor();
  assert.equal(await page.locator('td').count(), 0);
});

test('a dismissed prompt can be opened again', async (t) => {
  const page = await visit(t);
  await page.getByRole('dialog').press('Escape');
  await page.getByRole('button', { name: 'Enter a key' }).click();
  await enterKey(page, EVERYTHING);
  await heading(page, 'Search birds').waitFor();
});

test('picking another source repeats the search there', async (t) => {
  const page = await visit(t, '?q=red');
  await enterKey(page, EVERYTHING);
  await page.getByLabel('Source').selectOption('trees');
  await page.getByRole('cell', { name: 'Red oak' }).waitFor();
  assert.equal(new URL(page.url()).searchParams.get('source'), 'trees');
});

test('the picker offers only the sources that the key allows', async (t) => {
  const page = await visit(t, '?q=red');
  await enterKey(page, ONLY_TREES);
  await page.getByRole('cell', { name: 'Red oak' }).waitFor();
  assert.deepEqual(await page.locator('#source option').allTextContents(), ['trees']);
  assert.deepEqual(await texts(page.locator('td mark')), ['Red']);
});
