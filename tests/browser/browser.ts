// Headless Chromium against a real server.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { after, type TestContext } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import axe from 'axe-core';
import { type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';
import { serve, type Setup } from './server.ts';

const DEADLINE_MS = 30_000;

/** Starts a server and a browser for the tests of one file. */
export async function start(setup?: Setup) {
  const server = await serve(setup);
  after(server.stop);
  const browser = await chromium.launch({ executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim() });
  after(() => browser.close());

  /** Opens the page. The test fails if the page throws, breaks its security policy or asks another host for anything. */
  async function visit(test: TestContext, address = '', options: BrowserContextOptions = {}) {
    const page = await browser.newPage({ baseURL: server.url, ...options });
    page.setDefaultTimeout(DEADLINE_MS);
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /Content Security Policy|Trusted/.test(message.text()) && faults.push(message.text()));
    page.on('request', (request) => request.url().includes(server.url) || faults.push(request.url()));
    test.after(async () => {
      await page.close();
      assert.deepEqual(faults, []);
    });
    await page.goto(address || '/');
    return page;
  }

  return { server, browser, visit };
}

export const searchBox = (page: Page) => page.getByRole('combobox', { name: 'Search' });

export const heading = (page: Page, name: string | RegExp) => page.getByRole('heading', { name });

export const openReading = (page: Page) => page.locator('.reading.open');

/** The texts of what a locator finds, once it finds something. */
export async function texts(locator: Locator) {
  await locator.first().waitFor();
  return locator.allTextContents();
}

/** The boxes, of those that a locator finds, that lie on top of another. */
export async function overlapping(locator: Locator) {
  const boxes = await locator.evaluateAll((all) => all.map((box) => box.getBoundingClientRect()));
  return boxes.filter((a) =>
    boxes.some((b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom));
}

/** Polls until a value is the expected one. */
export async function eventually<T>(read: () => T | Promise<T>, expected: T) {
  for (const deadline = Date.now() + DEADLINE_MS; ; await sleep(25)) {
    try {
      return assert.deepEqual(await read(), expected);
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
  }
}

/** Runs axe's WCAG and best-practice rules, and checks that the page does not scroll sideways. */
export async function assertAccessible(page: Page) {
  await page.locator('#outlet[aria-busy=false]').waitFor();
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ preload: false })');
  assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)), []);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), 'The page scrolls sideways.');
}
