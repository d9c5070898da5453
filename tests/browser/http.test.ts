// What the HTTP port serves beside the API.

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { after, test } from 'node:test';
import { Validator } from '@seriousme/openapi-schema-validator';
import { serve } from './server.ts';

interface Schema {
  $ref?: string;
  type?: string;
  enum?: unknown[];
  items?: Schema;
  properties?: Record<string, Schema>;
}

interface Operation {
  parameters?: { name: string; description: string }[];
  responses: Record<string, { content: { 'application/json': { schema: Schema } } }>;
}

type Document = { paths: Record<string, Record<string, Operation>>; components: { schemas: Record<string, Schema> } };

const server = await serve();
after(server.stop);
const openApi = await (await fetch(`${server.url}openapi.json`)).json() as Document;

function assertFits(value: unknown, schema: Schema | undefined, path: string): void {
  assert.ok(schema, `${path} is not described.`);
  if (schema.$ref) {
    assertFits(value, openApi.components.schemas[schema.$ref.replace('#/components/schemas/', '')], path);
  } else if (Array.isArray(value)) {
    value.forEach((item) => assertFits(item, schema.items, `${path}[]`));
  } else if (value instanceof Object) {
    Object.entries(value).forEach(([name, field]) => assertFits(field, schema.properties?.[name], `${path}.${name}`));
  } else {
    assert.equal(typeof value, schema.type === 'integer' ? 'number' : schema.type, path);
    assert.ok(schema.enum?.includes(value) ?? true, `${path} cannot be ${String(value)}.`);
  }
}

async function call(verb: string, route: string, status: number, body?: object) {
  const url = new URL(route, server.url);
  const headers = { 'Content-Type': 'application/json' };
  const response = await fetch(url, { method: verb, body: JSON.stringify(body), headers });
  assert.equal(response.status, status, route);
  const json: unknown = await response.json();
  const { responses } = openApi.paths[url.pathname][verb];
  assertFits(json, (responses[status] ?? responses.default).content['application/json'].schema, url.pathname);
  return json;
}

test('the OpenAPI description is valid, and has the protos’ comments', async () => {
  assert.deepEqual(await new Validator().validate(openApi), { valid: true });
  const parameter = openApi.paths['/v1/search'].get.parameters?.find(({ name }) => name === 'setup.queryMatches');
  assert.match(parameter?.description ?? '', /^N_QM/);
});

test('real answers and errors fit the OpenAPI description', async () => {
  const found = await call('get', 'v1/search?query=hitchcok+films&explain=true&rows=1&setup.queryMatches=9', 200);
  const pageToken = (found as { interpretations: { nextPageToken: string }[] }).interpretations[0].nextPageToken;
  await call('post', 'v1/rows', 200, { pageToken });
  await call('get', `v1/rows?${new URLSearchParams({ pageToken })}`, 200);
  for (const route of ['match?query=jaws', 'suggest?query=ja', 'sources', 'schema']) {
    await call('get', `v1/${route}`, 200);
  }
  await call('get', 'v1/search?query=jaws&source=nowhere', 404);
});

test('a plan that holds another plan is run, and fits the OpenAPI description', async () => {
  const year = { column: { node: 0, name: 'year' } };
  const latest = { value: { figure: { kind: 'FIGURE_KIND_GREATEST', node: 0, of: year } } };
  const right = { plan: { nodes: [{ table: 'movie' }], answer: { subject: 0, shown: [latest] } } };
  const filter = { not: { compare: { left: year, operator: 'OPERATOR_LESS', right } } };
  const request = { plan: { nodes: [{ table: 'movie', filter }], answer: { subject: 0 } } };
  assertFits(request, openApi.components.schemas.RunRequest, 'request');
  const answer = await call('post', 'v1/run', 200, request) as { interpretation: { rows: unknown[] } };
  assert.notEqual(answer.interpretation.rows.length, 0);
  await call('post', 'v1/run', 400, { plan: { nodes: [{ table: 'nowhere' }] } });
});

test('the chart library that is served is the version in package.json', async () => {
  const served = await (await fetch(`${server.url}page/vendor/chart.umd.min.js`)).text();
  const packaged = await readFile(new URL('../../node_modules/chart.js/dist/chart.umd.min.js', import.meta.url), 'utf8');
  assert.ok(served === packaged, 'Run `npm run vendor`.');
});

test('the page’s files come with a strict policy, and are not sent again unchanged', async () => {
  for (const path of ['', 'page/main.js', 'page/icon.svg']) {
    const { headers } = await fetch(server.url + path);
    assert.match(headers.get('Content-Security-Policy') ?? '', /^default-src 'none'(?!.*(unsafe|\*|http))/);
    assert.equal(headers.get('X-Content-Type-Options'), 'nosniff');
    assert.equal((await fetch(server.url + path, { headers: { 'If-None-Match': headers.get('ETag') ?? '' } })).status, 304);
  }
});
