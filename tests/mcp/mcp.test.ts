// Both transports, through the protocol's own TypeScript client.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { LATHE, serve } from '../browser/server.ts';

const KEY = 'a-key-for-the-birds-0123456789';
const SITE = 'https://app.example.com';
const BIRDS = `
  CREATE TABLE bird (id INTEGER PRIMARY KEY, name TEXT, remarks TEXT);
  INSERT INTO bird VALUES (1, 'Red kite', 'Soars');
  WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < 26)
  INSERT INTO bird SELECT i, 'Warbler ' || i, replace(hex(zeroblob(200)), '00', 'поёт ') FROM n;`;
const RAPTOR = 'kite birds';
const COLUMNS = ['name', 'remarks'].map((name) => ({ value: { column: { node: 0, name } } }));
const EVERY_BIRD = { nodes: [{ table: 'bird' }], answer: { subject: 0, shown: COLUMNS } };

interface Reply {
  sentence: string;
  confidence: number;
  rows: string[][];
  total: number;
  sql: string;
  nextOffset?: number;
  plan: object;
  definitions?: object[];
  definedPhrases?: string;
  tables: string[];
  columnsAndKeys: string[];
  unknownWords: { word: string }[];
}

interface Example {
  mcpServers: { lathe: { args: string[]; url: string; headers: Record<string, string> } };
}

const docs = readFileSync(join(import.meta.dirname, '../../docs/mcp.md'), 'utf8');
const [local, remote] = [...docs.matchAll(/```json\n(.*?)```/gs)].map(
  (block) => (JSON.parse(block[1].replace('KEY', KEY)) as Example).mcpServers.lathe);

const folder = mkdtempSync(join(tmpdir(), 'lathe-mcp-'));
execFileSync('sqlite3', [join(folder, 'birds.db')], { input: BIRDS });
const server = await serve({
  definitions: { birds: { raptor: RAPTOR } },
  sources: { birds: BIRDS, trees: 'CREATE TABLE tree (id INTEGER PRIMARY KEY, name TEXT);' },
  auth: { keys: { birds: { key: KEY, sources: ['birds'] } } },
  allowedOrigins: [SITE],
});
const endpoint = new URL(new URL(remote.url).pathname, server.url);

async function connect(transport: Transport) {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(transport);
  return client;
}

const clients = {
  'HTTP': await connect(new StreamableHTTPClientTransport(endpoint, { requestInit: { headers: remote.headers } })),
  'standard I/O': await connect(new StdioClientTransport({
    command: 'dotnet',
    args: [LATHE, ...local.args, '--db', join(folder, 'birds.db')],
    env: { ...process.env, LATHE_CACHE_DIR: join(folder, 'cache'), LATHE__SOURCES__BIRDS__DEFINITIONS__RAPTOR: RAPTOR },
    stderr: 'ignore',
  })),
};

after(async () => {
  await Promise.all(Object.values(clients).map((client) => client.close()));
  await server.stop();
  rmSync(folder, { recursive: true, force: true });
});

async function call(client: Client, name: string, args: Record<string, unknown>, fails: boolean) {
  const result = await client.callTool({ name, arguments: args });
  const [{ text }] = result.content as { text: string }[];
  assert.equal(result.isError ?? false, fails, text);
  assert.ok('full' in args || 'rows' in args || Buffer.byteLength(JSON.stringify(result)) < 4096);
  return text;
}

for (const [transport, client] of Object.entries(clients)) {
  const ask = async (name: string, args = {}) => JSON.parse(await call(client, name, args, false)) as Reply;
  const refusal = (name: string, args = {}) => call(client, name, args, true);

  test(`over ${transport}, every tool says that it only reads`, async () => {
    const { tools } = await client.listTools();
    assert.deepEqual(
      tools.map((tool) => [tool.name, tool.annotations?.readOnlyHint]), [['search', true], ['run', true], ['describe', true]]);
  });

  test(`over ${transport}, a search gives rows, SQL and a plan that runs`, async () => {
    const found = await ask('search', { query: 'red kite' });
    assert.equal(found.total, 1);
    assert.ok(found.rows[0].includes('Red kite') && found.confidence > 0);
    assert.match(found.sentence, /kite/i);
    assert.match(found.sql, /SELECT/);
    const { plan } = await ask('search', { query: 'red kite', full: true });
    assert.deepEqual((await ask('run', { plan })).rows, found.rows);
  });

  test(`over ${transport}, a reply says which definition it used`, async () => {
    const found = await ask('search', { query: 'how many raptors' });
    assert.deepEqual([found.rows, found.definitions], [[['1']], [{ phrase: 'raptors', meaning: RAPTOR }]]);
    assert.match(found.sentence, /using the definition of “raptors”$/);
    assert.equal((await ask('describe')).definedPhrases, 'raptor');
  });

  test(`over ${transport}, small replies lead through every row once`, async () => {
    const names: string[] = [];
    for (let offset: number | undefined = 0; offset !== undefined;) {
      const page: Reply = await ask('run', { plan: EVERY_BIRD, offset });
      names.push(...page.rows.map((row) => row[0]));
      offset = page.nextOffset;
    }
    assert.equal(new Set(names).size, 26);
    assert.deepEqual(names, (await ask('run', { plan: EVERY_BIRD, rows: 100 })).rows.map((row) => row[0]));
  });

  test(`over ${transport}, a source and a table are described`, async () => {
    assert.deepEqual((await ask('describe')).tables, ['bird (26 rows): id, name, remarks']);
    assert.match((await ask('describe', { table: 'bird' })).columnsAndKeys[0], /^id integer, key/i);
  });

  test(`over ${transport}, a mistake is answered with what to try`, async () => {
    assert.match(await refusal('search'), /needs the argument `query`/);
    assert.match(await refusal('search', { query: 'kite', rows: 0 }), /`rows` must be a whole number from 1 to 1000/);
    assert.match(await refusal('search', { query: 'kite '.repeat(60) }), /48.*Keep only/);
    assert.match(await refusal('run', { plan: { ...EVERY_BIRD, nodes: [{ table: 'fish' }] } }), /fish.*Call `describe`/);
    assert.match(await refusal('run', { plan: { tables: [] } }), /malformed/);
    assert.match(await refusal('describe', { source: 'trees' }), /may not use that source|only source here/);
    assert.equal((await ask('search', { query: 'zzyzxq' })).unknownWords[0].word, 'zzyzxq');
  });
}

test('the endpoint needs a credential, and refuses pages of other sites', async () => {
  const status = async (headers: Record<string, string>) => (await fetch(endpoint, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', 'Accept': 'application/json, text/event-stream', ...headers },
    body: JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/list' }),
  })).status;
  assert.equal(await status({}), 401);
  assert.equal(await status({ Authorization: 'Bearer wrong' }), 401);
  assert.equal(await status({ ...remote.headers, Origin: 'https://other.example.com' }), 403);
  assert.equal(await status({ ...remote.headers, Origin: SITE }), 200);
});

test('a browser may call the API only from an allowed site', async () => {
  const allowed = async (Origin: string) => (await fetch(new URL('/v1/search', server.url), {
    method: 'OPTIONS',
    headers: { Origin, 'Access-Control-Request-Method': 'GET', 'Access-Control-Request-Headers': 'authorization' },
  })).headers.get('Access-Control-Allow-Origin');
  assert.equal(await allowed(SITE), SITE);
  assert.equal(await allowed('https://other.example.com'), null);
});
