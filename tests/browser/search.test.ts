import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible, eventually, heading, openReading, overlapping, searchBox, start, texts } from './browser.ts';

const { visit } = await start();

test('typing shows the first reading with its words, join and marked rows', async (t) => {
  const page = await visit(t);
  await page.getByRole('list', { name: 'Example queries' }).waitFor();
  await page.keyboard.type('will smith films');

  const reading = openReading(page);
  const words = reading.getByRole('list', { name: 'How the words were understood' }).getByRole('listitem');
  await eventually(async () => (await texts(words)).sort(), ['films means the table movie', 'will smith found in person.name']);
  assert.deepEqual(await texts(reading.locator('td mark')), ['Will Smith', 'Will Smith']);
  await reading.getByRole('cell', { name: 'Men in Black' }).waitFor();
  await reading.getByRole('img', { name: 'casting refers to person by person_id' }).waitFor();
  assert.equal(new URL(page.url()).searchParams.get('q'), 'will smith films');
});

test('a join that branches is drawn with every table in a place of its own', async (t) => {
  const page = await visit(t, '?q=pacino+corleone+godfather+actor');
  const join = openReading(page).locator('.join');
  const tables = new Set(await texts(join.locator('.name')));
  assert.deepEqual(tables, new Set(['casting', 'character', 'movie', 'person', 'role']));
  assert.deepEqual(await overlapping(join.locator('rect')), []);
});

test('an example query finds rows, and Back returns to the examples', async (t) => {
  const page = await visit(t);
  const example = page.getByRole('list', { name: 'Example queries' }).getByRole('link').first();
  const query = await example.textContent();
  await example.click();
  await openReading(page).getByRole('cell').first().waitFor();
  assert.equal(await searchBox(page).inputValue(), query);

  await page.goBack();
  await example.waitFor();
  assert.equal(await searchBox(page).inputValue(), '');
});

test('completions tell values, tables and columns apart, and Tab takes the first', async (t) => {
  const page = await visit(t);
  const offers = { genr: 'genre table', langu: 'language column of movie', spielb: 'Spielberg in person' };
  for (const [typed, option] of Object.entries(offers)) {
    await searchBox(page).fill(typed);
    await page.getByRole('option', { name: option, exact: true }).waitFor();
  }
  await page.keyboard.press('Tab');
  assert.equal((await searchBox(page).inputValue()).toLowerCase(), 'spielberg ');
});

test('the other readings are one keystroke away', async (t) => {
  const page = await visit(t, '?q=smith');
  const openRank = () => texts(openReading(page).locator('.rank'));
  assert.deepEqual(await openRank(), ['1']);
  await page.keyboard.press('ArrowDown');
  assert.deepEqual(await openRank(), ['2']);

  await searchBox(page).blur();
  await page.keyboard.press('1');
  assert.deepEqual(await openRank(), ['1']);
  await page.keyboard.press('/');
  await page.keyboard.type('jaws');
  assert.equal(await searchBox(page).inputValue(), 'jaws');
});

test('a slow answer does not replace the answer to a later query', async (t) => {
  const page = await visit(t);
  await page.route(/search\?.*query=jaws/, () => undefined);
  const asked = page.waitForRequest(/search\?.*query=jaws/);
  await searchBox(page).fill('jaws');
  const slow = await asked;
  await searchBox(page).fill('vertigo');
  await page.getByRole('cell', { name: 'Vertigo' }).waitFor();
  await eventually(() => slow.failure()?.errorText, 'net::ERR_ABORTED');
});

test('corrections and ignored words are shown', async (t) => {
  const page = await visit(t, '?q=hitchcok+films+qqqqzz');
  await page.locator('.caution').getByText(/Searched for “hitchcock” in place of “hitchcok”\. Left out “qqqqzz”/i).waitFor();
  await openReading(page).getByRole('cell', { name: 'Psycho' }).waitFor();
});

test('the SQL is shown and copied as the API gave it', async (t) => {
  const page = await visit(t, '?q=de+niro+pacino', { permissions: ['clipboard-read', 'clipboard-write'] });
  const answer = await page.request.get('v1/search?query=de+niro+pacino');
  const { interpretations: [{ sql }] } = await answer.json() as { interpretations: { sql: string }[] };

  await page.getByRole('tab', { name: 'SQL' }).click();
  assert.equal(await page.getByRole('code').textContent(), sql);
  await page.getByRole('button', { name: 'Copy SQL' }).click();
  await eventually(() => page.evaluate(() => navigator.clipboard.readText()), sql);
});

test('"Why this answer" lists the joins that had no rows', async (t) => {
  const page = await visit(t, '?q=inception+pacino');
  await page.getByRole('tab', { name: 'Why this answer' }).click();
  await heading(page, /Pruned networks/).waitFor();
  const pruned = page.locator('.why section', { has: heading(page, /Pruned networks/) });
  assert.match((await texts(pruned)).join(), /no rows/);
});

test('"Why this answer" explains each phase under either ranking', async (t) => {
  const page = await visit(t, '?q=will+smith+films');
  const section = (name: RegExp) => page.locator('.why section', { has: heading(page, name) });
  await page.getByRole('tab', { name: 'Why this answer' }).click();
  assert.match((await texts(section(/^Score/).getByRole('listitem')))[0], /[+−]\d\.\d\d$/);
  assert.equal(await section(/^Time/).getByRole('listitem').count(), 4);
  assert.match((await texts(section(/Keyword matches/))).join(), /films means the table movie/);
  assert.match((await texts(section(/Query matches/))).join(), /will smith found in person\.name/);

  await page.getByRole('radio', { name: 'Paper' }).check();
  await page.getByText('The paper’s score').waitFor();
  assert.equal(new URL(page.url()).searchParams.get('ranking'), 'paper');

  // What the other ranking prunes depends on its fitted weights.
  assert.match((await texts(section(/Pruned networks/))).join(), /no rows/);
});

for (const [name, options] of Object.entries({
  'in light colours': { colorScheme: 'light' },
  'in dark colours': { colorScheme: 'dark' },
  'on a phone': { viewport: { width: 360, height: 720 }, isMobile: true, hasTouch: true },
} as const)) {
  test(`every view is accessible ${name}`, async (t) => {
    const page = await visit(t, '', options);
    await assertAccessible(page);

    await searchBox(page).fill('de niro paci');
    await page.getByRole('option', { name: 'Pacino' }).waitFor();
    await page.keyboard.press('ArrowRight');
    for (const [tab, content] of [['Rows', 'td'], ['SQL', 'code'], ['Why this answer', '.bars']]) {
      await page.getByRole('tab', { name: tab }).click();
      await texts(page.locator(content));
      await assertAccessible(page);
    }

    await page.getByRole('link', { name: 'Schema' }).click();
    await page.getByRole('group', { name: 'Map of the tables' }).waitFor();
    await assertAccessible(page);
    await page.getByRole('navigation', { name: 'Tables' }).getByRole('link', { name: 'casting' }).click();
    await heading(page, 'Refers to').waitFor();
    await assertAccessible(page);
  });
}
