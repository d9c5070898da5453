// The example in docs/tenants.md, just as it is written there, but on free ports.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { start, texts } from './browser.ts';

interface Example {
  sources: { app: { rowPolicy: object } };
  auth: object;
  allowedOrigins: string[];
}

const probe = createServer().listen(0, 'localhost');
await once(probe, 'listening');
const { port } = probe.address() as AddressInfo;
await once(probe.close(), 'close');

const docs = readFileSync(join(import.meta.dirname, '../../docs/tenants.md'), 'utf8').replace(/\b3000\b/g, String(port));
const block = (language: string) => docs.split(`\`\`\`${language}\n`)[1].split('```')[0];
const { sources: { app: { rowPolicy } }, auth, allowedOrigins } = JSON.parse(block('json')) as Example;
const { server, browser } = await start({ sources: { app: block('sql') }, rowPolicy, auth, allowedOrigins });

const folder = mkdtempSync(join(tmpdir(), 'lathe-tenants-'));
writeFileSync(join(folder, 'lathe.json'), block('json'));
writeFileSync(join(folder, 'app.mjs'), block('js'));
writeFileSync(join(folder, 'index.html'), block('html').replace('http://localhost:8080/', server.url));
const app = spawn(process.execPath, ['app.mjs'], { cwd: folder });
after(() => {
  app.kill();
  rmSync(folder, { recursive: true, force: true });
});
await once(app.stdout, 'data', { signal: AbortSignal.timeout(60_000) });

test('the search box of an application finds its own tenant\'s rows and no others', async () => {
  const page = await browser.newPage();
  await page.goto(allowedOrigins[0]);
  await page.getByLabel('Search').fill('paint');
  await page.keyboard.press('Enter');
  assert.match((await texts(page.getByRole('listitem'))).join('\n'), /^Paint the pier[^\n]*$/);
  await page.getByLabel('Search').fill('volcano');
  await page.keyboard.press('Enter');
  await page.getByText('Nothing matches.').waitFor();
});

test('the same token holds a model to the same rows', async () => {
  const token = await (await fetch(`${allowedOrigins[0]}/token`)).text();
  const call = { name: 'search', arguments: { query: 'paint' } };
  const reply = await (await fetch(new URL('/mcp', server.url), {
    method: 'POST',
    headers: {
      'Authorization': `Bearer ${token}`,
      'Content-Type': 'application/json',
      'Accept': 'application/json, text/event-stream',
    },
    body: JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params: call }),
  })).text();
  assert.match(reply, /Paint the pier/);
  assert.doesNotMatch(reply, /lair/);
});
