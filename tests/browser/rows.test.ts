import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { eventually, openReading, searchBox, start, texts } from './browser.ts';

const MARKUP = ['<img src=x onerror=alert(1)>', '</td><script>alert(1)</script>', '&lt;b&gt; <b>bold</b>'];
const FORMULAS = ['=1+1', '+A1', '-A1', '@SUM(A1)', '\t=1+1', '  =1+1', '＝1+1', '-1+1'];
const HARMLESS = ['-12.5', 'a "b", c', 'two\nlines', 'Amélie', ''];

const notes = (topic: string, bodies: string[]) =>
  bodies.map((body) => `INSERT INTO note (topic, "<i>body</i>") VALUES ('${topic}', '${body}');`).join('\n');

const { server, visit } = await start({
  sources: {
    notes: `
      CREATE TABLE note (id INTEGER PRIMARY KEY, topic TEXT, "<i>body</i>" TEXT);
      ${notes('markup', MARKUP)}
      ${notes('spreadsheet', [...FORMULAS, ...HARMLESS])}
      ${notes('essay', [`${'hay '.repeat(200)}😀 needle ${'straw '.repeat(200)}`])}
      ${notes('fleeting', Array.from({ length: 12 }, String))}
      INSERT INTO note (topic) VALUES ('blank');
      CREATE TABLE part (id INTEGER PRIMARY KEY, name TEXT);
      INSERT INTO part SELECT value, 'Bolt ' || value FROM generate_series(1, 2500);`,
  },
  definitions: { notes: { scribble: 'fleeting notes' } },
});

async function exported(page: Page) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: 'Export CSV' }).click()]);
  return readFile(await download.path(), 'utf8');
}

test('markup in cells, column names and the query stays text', async (t) => {
  const page = await visit(t, '?q=markup');
  const cells = await texts(openReading(page).getByRole('cell'));
  assert.deepEqual(MARKUP.filter((text) => !cells.includes(text)), []);
  await page.getByRole('columnheader', { name: '<i>body</i>' }).waitFor();
  assert.equal(await page.locator('#outlet :is(img, script, i, td b)').count(), 0);

  await page.goto(`?${new URLSearchParams({ q: MARKUP[0], record: '{"table":"note","key":{"id":"1"}}' })}`);
  await page.getByRole('link', { name: MARKUP[0] }).waitFor();
  await page.getByRole('definition').getByText(MARKUP[0]).waitFor();
  assert.equal(await page.locator('#outlet img').count(), 0);
});

test('the security policy forbids turning a string into markup', async (t) => {
  const page = await visit(t);
  page.removeAllListeners('console');
  await assert.rejects(page.evaluate(() => (document.body.innerHTML = '<b>bold</b>')), /TrustedHTML/);
});

test('a long cell shows its match first, and all of it on request', async (t) => {
  const page = await visit(t, '?q=needle');
  const cell = page.getByRole('cell', { name: 'needle' });
  assert.deepEqual(await texts(cell.locator('mark')), ['needle']);
  assert.match((await texts(cell))[0], /^….{100,200}… Show all$/u);
  await cell.getByRole('button', { name: 'Show all' }).click();
  assert.match((await texts(cell))[0], /^(hay ){200}😀 needle (straw ){200}$/u);
});

test('"More rows" adds new rows', async (t) => {
  const page = await visit(t, '?q=bolt');
  await page.getByText('10 of 2,500 rows').waitFor();
  await page.getByRole('button', { name: 'More rows' }).click();
  await page.getByText('35 of 2,500 rows').waitFor();
  assert.equal(new Set(await texts(page.locator('tbody tr'))).size, 35);
});

test('an export holds every row once', async (t) => {
  const [header, ...lines] = (await exported(await visit(t, '?q=bolt'))).trimEnd().split('\r\n');
  assert.match(header, /^\uFEFF.*name/);
  assert.deepEqual([lines.length, new Set(lines).size], [2500, 2500]);
});

test('an export holds no formula, and leaves other values alone', async (t) => {
  const csv = await exported(await visit(t, '?q=spreadsheet'));
  const fields: string[] = csv.match(/"(?:[^"]|"")*"|[^,\r\n]+/g) ?? [];
  const expected = [...FORMULAS.map((formula) => `"'${formula}"`), '-12.5', '"a ""b"", c"', '"two\nlines"', '"Amélie"', '""'];
  assert.deepEqual(expected.filter((field) => !fields.includes(field)), []);
});

test('NULL is told from text on the page, and is an empty field in an export', async (t) => {
  const page = await visit(t, '?q=blank');
  assert.deepEqual(await texts(page.locator('td .null')), ['null']);
  assert.ok((await exported(page)).split('\r\n')[1].split(',').includes(''));
});

test('rows that changed after indexing are left out, and the page says so', async (t) => {
  const page = await visit(t, '?q=fleeting');
  await page.getByText('10 of 12 rows').waitFor();
  server.execute('notes', `UPDATE note SET topic = 'gone' WHERE topic = 'fleeting';`);
  await page.getByRole('button', { name: 'More rows' }).click();
  await eventually(() => texts(page.locator('.paging p')), ['10 of 12 rows · 2 rows changed since indexing and no longer match']);
});

test('a defined phrase is named in the sentence and explained, and is no cause for doubt', async (t) => {
  const page = await visit(t, '?q=how+many+scribbles');
  await openReading(page).getByText('using the definition of “scribbles”').first().waitFor();
  assert.deepEqual(await texts(openReading(page).locator('.words li')), ['scribbles is defined as fleeting notes']);
  assert.equal(await page.getByText('in place of').count(), 0);
});

test('a defined phrase is an example, a completion and a part of the schema', async (t) => {
  const page = await visit(t);
  await page.getByRole('list', { name: 'Example queries' }).getByRole('link', { name: 'scribble' }).waitFor();
  await searchBox(page).fill('how many scr');
  await page.getByRole('option', { name: 'scribble defined phrase' }).click();
  await eventually(() => searchBox(page).inputValue().then((text) => text.trim()), 'how many scribble');
  await page.goto('?view=schema');
  await page.getByRole('listitem').filter({ hasText: 'scribble' }).getByText('fleeting notes').waitFor();
});
