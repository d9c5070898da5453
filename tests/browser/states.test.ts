// States that a healthy `lathe serve` never shows are made by answering one route in the browser.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { assertAccessible, heading, openReading, searchBox, start } from './browser.ts';

const { visit } = await start();

async function reportSource(page: Page, state: string, message = '') {
  await page.route('**/v1/sources', (route) => route.fulfill({ json: { sources: [{ name: 'demo', state, message }] } }));
  await page.goto('?q=jaws');
}

test('a query that finds nothing names the unknown word, and links to near ones', async (t) => {
  const page = await visit(t, '?q=jawz&ranking=paper');
  await heading(page, 'Nothing found').waitFor();
  await page.getByText('“jawz” is nowhere in demo').waitFor();
  await assertAccessible(page);
  await page.getByRole('link', { name: 'jaws' }).click();
  await page.getByRole('cell', { name: 'Jaws' }).waitFor();
});

test('a refused query shows the server’s reason, until it is mended', async (t) => {
  const page = await visit(t, `?q=${Array.from({ length: 60 }, (_, number) => `w${number}`).join('+')}`);
  await heading(page, 'That query has too many words').waitFor();
  await page.getByText(/\b48\b/).waitFor();
  await searchBox(page).fill('jaws');
  await page.getByRole('cell', { name: 'Jaws' }).waitFor();
});

test('an unknown source is named, and another can be picked', async (t) => {
  const page = await visit(t, '?source=nowhere&q=jaws');
  await page.getByText('There is no source named “nowhere”').waitFor();
  await page.getByLabel('Source').selectOption('demo');
  await page.getByRole('cell', { name: 'Jaws' }).waitFor();
});

test('a search that cannot reach the server can be tried again', async (t) => {
  const page = await visit(t);
  await page.context().setOffline(true);
  await searchBox(page).fill('jaws');
  await heading(page, 'Lathe cannot be reached').waitFor();
  await assertAccessible(page);
  await page.context().setOffline(false);
  await page.getByRole('button', { name: 'Try again' }).click();
  await page.getByRole('cell', { name: 'Jaws' }).waitFor();
});

test('a proxy’s error page is reported by its status', async (t) => {
  const page = await visit(t);
  await page.route('**/v1/search?*', (route) => route.fulfill({ status: 502, body: '<h1>Bad Gateway</h1>' }));
  await searchBox(page).fill('jaws');
  await page.getByText('HTTP status 502').waitFor();
});

test('while the first index is built the page waits, and then answers by itself', async (t) => {
  const page = await visit(t);
  await reportSource(page, 'INDEX_STATE_BUILDING');
  await heading(page, 'Still indexing').waitFor();
  await assertAccessible(page);
  await page.unrouteAll();
  await page.getByRole('cell', { name: 'Jaws' }).waitFor();
});

test('a Matcher that starts before the Indexer has a page that waits for it', async (t) => {
  const page = await visit(t);
  await page.route('**/v1/sources', (route) => route.fulfill({ json: {} }));
  await page.goto('?q=jaws');
  await heading(page, 'Nothing to search yet').waitFor();
  await page.unrouteAll();
  await page.getByRole('cell', { name: 'Jaws' }).waitFor();
});

test('a failed build shows its cause', async (t) => {
  const page = await visit(t);
  await reportSource(page, 'INDEX_STATE_FAILED', 'The password is wrong.');
  await heading(page, 'could not be indexed').waitFor();
  await page.getByText('The password is wrong.').waitFor();
});

test('a stale index answers with a warning', async (t) => {
  const page = await visit(t);
  await reportSource(page, 'INDEX_STATE_STALE', 'The database is down.');
  await page.getByText('The index is out of date. The database is down.').waitFor();
  await page.getByRole('cell', { name: 'Jaws' }).waitFor();
  await assertAccessible(page);
});

test('an unsure reading names its rival, and warnings, looser readings and an old index stand out', async (t) => {
  const page = await visit(t);
  const matchedAt = new Date(Date.now() - 3.5 * 3_600_000).toISOString();
  await page.route('**/v1/sources', (route) =>
    route.fulfill({ json: { sources: [{ name: 'demo', state: 'INDEX_STATE_READY', matchedAt }] } }));
  await page.route('**/v1/search?*', async (route) => {
    const json = await (await route.fetch()).json() as { interpretations: object[] };
    const [first] = json.interpretations;
    const notRun = { rows: [], rowsUnavailable: { reason: 'ERROR_REASON_NOT_RUN' } };
    json.interpretations = [
      { ...first, confidence: 0.41, warnings: ['Could not use “not”.'] },
      { ...first, ...notRun, description: 'The rival', looser: true },
    ];
    await route.fulfill({ json });
  });
  await page.goto('?q=jaws');
  await page.getByText('Index checked 3 hours ago: later changes may be missing').waitFor();
  await openReading(page).getByText('Could not use “not”.').waitFor();
  await assertAccessible(page);

  await page.locator('.caution', { hasText: 'confidence 41%' }).getByRole('button', { name: 'The rival' }).click();
  await page.reload();
  await openReading(page).getByText('This is a looser reading').waitFor();
  await openReading(page).getByRole('cell', { name: 'Jaws' }).waitFor();
});

test('a search carries the browser’s date and time zone', async (t) => {
  const page = await visit(t, '', { timezoneId: 'Pacific/Auckland' });
  await page.clock.setFixedTime('2024-05-31T20:00:00Z');
  const [request] = await Promise.all([page.waitForRequest(/v1\/search/), searchBox(page).fill('jaws')]);
  const sent = new URL(request.url()).searchParams;
  assert.deepEqual([sent.get('today'), sent.get('timeZone')], ['2024-06-01', 'Pacific/Auckland']);
});

test('a reading whose rows are unavailable still has its SQL', async (t) => {
  const page = await visit(t);
  await page.route('**/v1/search?*', async (route) => {
    const json = await (await route.fetch()).json() as { interpretations: object[] };
    Object.assign(json.interpretations[0], { rows: undefined, rowsUnavailable: { message: 'The database is down.' } });
    await route.fulfill({ json });
  });
  await searchBox(page).fill('jaws');
  await page.getByText(/rows cannot be read.*The database is down/).waitFor();
  await page.getByRole('tab', { name: 'SQL' }).click();
  assert.match(await page.getByRole('code').innerText(), /^SELECT/);
});
