// These start from a plan in the address, so that they do not depend on the ranking.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import type { Plan, PlanValue } from '../../services/Lathe.Matcher/Page/Assets/wire.js';
import { assertAccessible, eventually, heading, start, texts } from './browser.ts';

const { server, visit } = await start({
  sources: {
    shop: `
      CREATE TABLE client (id INTEGER PRIMARY KEY, name TEXT, country TEXT);
      INSERT INTO client VALUES (1, 'Ada Berg', 'Norway'), (2, 'Bo Lind', 'Norway'), (3, 'Cy Roy', 'Peru'), (4, 'Di Fox', NULL),
        (5, 'Ed Moe', 'Peru');
      CREATE TABLE bill (id INTEGER PRIMARY KEY, client_id INTEGER REFERENCES client, issued DATE, amount NUMERIC(8, 2));
      INSERT INTO bill VALUES (11, 1, '2024-01-31', 10), (12, 2, '2024-02-01', 1200.25), (13, 1, '2024-02-29', 30),
        (14, 3, '2024-04-01', 500), (15, 4, '2024-04-02', 7);`,
  },
});

const column = (node: number, name: string) => ({ column: { node, name } });
const total = { figure: { kind: 'FIGURE_KIND_SUM', node: 0, of: column(0, 'amount') } };
const addressOf = (plan: Plan) => `?${new URLSearchParams({ plan: JSON.stringify(plan) })}`;
const totalBy = (group: PlanValue, order = { value: total as PlanValue, descending: true }) => addressOf({
  nodes: [{ table: 'bill' }, { table: 'client' }],
  joins: [{ from: 0, to: 1 }],
  answer: { subject: 0, groups: [group], shown: [{ value: group, matched: true }, { value: total }], order: [order] },
});

const firstColumn = (page: Page) => () => texts(page.locator('td:first-child'));
const headline = (page: Page) => () => texts(page.locator('.headline strong'));

async function change(page: Page, chip: RegExp, field: string, value: string) {
  await page.getByRole('list', { name: 'Parts of the question' }).getByRole('button', { name: chip }).click();
  const control = page.locator('.editor').getByLabel(field, { exact: true });
  await (field === 'Value' ? control.fill(value) : control.selectOption(value));
  await page.getByRole('button', { name: 'Apply' }).click();
}

test('a bar leads to its largest row and on to that row’s client, and Back retraces each step', async (t) => {
  const page = await visit(t, totalBy(column(1, 'country')));
  const chart = page.getByRole('figure').getByRole('img', { name: 'Highest: Norway, 1,240.25' });
  await chart.and(page.locator('[width]')).click({ position: { x: 200, y: 15 } });
  await eventually(firstColumn(page), ['1,200.25', '30.00', '10.00']);
  await page.getByRole('link', { name: 'Open row 1' }).click();
  await heading(page, 'bill 12').waitFor();
  await page.getByRole('definition').getByText('Feb 1, 2024').waitFor();
  await page.getByRole('link', { name: 'Bo Lind' }).click();
  await heading(page, 'Bo Lind').waitFor();
  await page.reload();
  await page.getByRole('group', { name: 'bill' }).getByRole('cell', { name: '1,200.25' }).waitFor();

  await page.goBack();
  await heading(page, 'bill 12').waitFor();
  await page.goBack();
  await page.goBack();
  await page.getByRole('link', { name: 'Show the rows behind row 3' }).click();
  await eventually(firstColumn(page), ['7']);
});

test('periods are a line, and each leads to exactly its own rows', async (t) => {
  const month = { period: { ...column(0, 'issued'), unit: 'PERIOD_UNIT_MONTH' } };
  const page = await visit(t, totalBy(month, { value: month, descending: false }));
  await page.getByRole('img', { name: 'Line chart' }).waitFor();
  await eventually(firstColumn(page), ['Jan 2024', 'Feb 2024', 'Apr 2024']);
  await page.getByRole('link', { name: 'Show the rows behind row 2' }).click();
  await eventually(firstColumn(page), ['1,200.25', '30.00']);
  await page.getByRole('link', { name: 'Remove: Where bill issued in Feb 2024' }).click();
  await page.getByText('5 of 5 rows').waitFor();
});

test('a row whose key is not shown still leads to its own rows', async (t) => {
  const page = await visit(t, totalBy({ row: 1 }));
  await page.getByRole('row', { name: 'Ada Berg' }).getByLabel('Show the rows behind').click();
  await eventually(firstColumn(page), ['30', '10']);
});

test('chips change and remove the grouping, the measure and the order', async (t) => {
  const page = await visit(t, totalBy(column(1, 'country')));
  await change(page, /^Order/, 'Direction', 'ascending');
  await eventually(firstColumn(page), ['null', 'Peru', 'Norway']);
  await change(page, /^By/, 'Group by', 'quarter of bill issued');
  await eventually(firstColumn(page), ['Q1 2024', 'Q2 2024']);
  await page.getByRole('link', { name: 'Remove: By' }).click();
  await eventually(headline(page), ['1,747.25']);
  await change(page, /^Show/, 'Measure', 'average of amount');
  await eventually(headline(page), ['349.45']);
  await page.getByRole('link', { name: 'Show the rows behind it' }).click();
  await page.getByText('5 of 5 rows').waitFor();
});

test('a condition can be changed until the answer is none, and its join goes with it', async (t) => {
  const filter = { compare: { left: column(1, 'amount'), operator: 'OPERATOR_GREATER', right: { number: '100' } } };
  const page = await visit(t, addressOf({
    nodes: [{ table: 'client' }, { table: 'bill', filter }],
    joins: [{ from: 1, to: 0, kind: 'JOIN_KIND_EXISTS' }],
    answer: { subject: 0 },
  }));
  await page.getByText('2 of 2 rows').waitFor();
  await change(page, /^Where/, 'Value', '5000');
  await eventually(headline(page), ['None']);
  await page.getByRole('link', { name: 'Remove: Where' }).click();
  await page.getByText('5 of 5 rows').waitFor();
});

test('a related row is shown by its name and not its key, and its heading sorts both ways', async (t) => {
  const page = await visit(t, addressOf({ nodes: [{ table: 'bill' }], answer: { subject: 0 } }));
  assert.deepEqual((await texts(page.getByRole('columnheader'))).filter((name) => name.includes('client')), ['client name']);
  const clients = async () => (await texts(page.getByRole('cell', { name: /^\w{2,3} [A-Z]/ }))).map((name) => name[0]).join('');
  await page.getByRole('link', { name: 'client name' }).click();
  await page.locator('[aria-sort=ascending]').waitFor();
  await eventually(clients, 'AABCD');
  await page.keyboard.press('Enter');
  await eventually(clients, 'DCBAA');
});

test('a figure from the index says so, and the database can be asked for the present one', async (t) => {
  const page = await visit(t, addressOf({ nodes: [{ table: 'bill' }], answer: { subject: 0, shown: [{ value: total }] } }));
  await eventually(headline(page), ['1,747.25']);
  server.execute('shop', 'UPDATE bill SET amount = 8 WHERE id = 15;');
  t.after(() => server.execute('shop', 'UPDATE bill SET amount = 7 WHERE id = 15;'));
  await page.getByRole('button', { name: 'Ask the database now' }).click();
  await eventually(headline(page), ['1,748.25']);
});

test('an address that was cut off, or whose plan is wrong, says so', async (t) => {
  const page = await visit(t, totalBy(column(1, 'country')).slice(0, 60));
  await page.getByText('The address is incomplete').waitFor();
  await page.goto(totalBy(column(1, 'planet')));
  await page.getByText('no column "planet"').waitFor();
});

for (const [name, options] of Object.entries({
  'in light colours': { colorScheme: 'light' },
  'in dark colours on a phone': { colorScheme: 'dark', viewport: { width: 360, height: 720 }, isMobile: true, hasTouch: true },
} as const)) {
  test(`a chart, a chip’s form and a record are accessible ${name}`, async (t) => {
    const page = await visit(t, totalBy({ row: 1 }), options);
    await page.getByRole('button', { name: /^Order/ }).click();
    await page.locator('canvas[width]').waitFor();
    await assertAccessible(page);
    await page.getByRole('cell', { name: 'Ada Berg' }).locator('.lead').click();
    await page.locator('.related[aria-busy=false]').waitFor();
    await assertAccessible(page);
  });
}
