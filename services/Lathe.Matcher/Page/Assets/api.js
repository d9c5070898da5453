// The Matcher's HTTP routes: the same as any other client uses.

/** @import * as Wire from './wire.js' */
import { storedKey } from './key.js';

/** A call that failed. The reasons are those of errors.proto, and a few of the page's own. */
export class CallError extends Error {
  /**
   * @param {string} reason
   * @param {string} message
   */
  constructor(reason, message) {
    super(message);
    this.reason = reason;
  }
}

/** @typedef {{ source: string, query: string, ranking: string, explain?: string }} SearchRequest */

/**
 * @param {SearchRequest} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<Wire.SearchResponse>}
 */
export function search(request, signal) {
  const now = new Date();
  const today = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();

  // A browser that cannot name its zone says so with a name that no server knows.
  const zone = timeZone && timeZone !== 'Etc/Unknown' ? timeZone : 'UTC';
  return call(`v1/search?${new URLSearchParams({ ...request, today, timeZone: zone })}`, { signal });
}

/**
 * @param {{ source: string, plan: Wire.Plan, rows?: number, fresh?: boolean }} request
 * @param {AbortSignal} [signal]
 */
export async function run(request, signal) {
  /** @type {{ interpretation: Wire.Interpretation }} */
  const { interpretation } = await call('v1/run', { method: 'POST', body: JSON.stringify(request), signal });
  return interpretation;
}

/**
 * @param {{ source: string, query: string }} request
 * @param {AbortSignal} signal
 * @returns {Promise<Wire.Suggestion[]>}
 */
export async function suggest(request, signal) {
  /** @type {{ suggestions?: Wire.Suggestion[] }} */
  const { suggestions = [] } = await call(`v1/suggest?${new URLSearchParams(request)}`, { signal });
  return suggestions;
}

/**
 * @param {{ source: string, pageToken: string, rows: number }} request
 * @returns {Promise<Wire.RowPage>}
 */
export function getRows(request) {
  // A page token can be too long for a URL.
  return call('v1/rows', { method: 'POST', body: JSON.stringify(request) });
}

/**
 * @param {AbortSignal} signal
 * @returns {Promise<Wire.Source[]>}
 */
export async function listSources(signal) {
  /** @type {{ sources?: Wire.Source[] }} */
  const { sources = [] } = await call('v1/sources', { signal });
  return sources;
}

/**
 * @param {string} source
 * @param {AbortSignal} signal
 * @returns {Promise<Wire.DescribeSourceResponse>}
 */
export function describeSource(source, signal) {
  return call(`v1/schema?${new URLSearchParams({ source })}`, { signal });
}

/**
 * @template Answer
 * @param {string} route Relative, so that the page also works under a proxy's path prefix.
 * @param {RequestInit} request
 * @returns {Promise<Answer>}
 */
async function call(route, request) {
  const key = storedKey();
  const headers = { ...(request.body && { 'Content-Type': 'application/json' }), ...(key && { Authorization: `Bearer ${key}` }) };
  const response = await fetch(route, { ...request, headers }).catch(() => {
    throw new CallError('UNREACHABLE', 'Check that the server is running and that you are online.');
  });
  if (response.ok) {
    /** @type {Promise<Answer>} */
    const answer = response.json();
    return answer;
  }

  // A proxy on the way may answer with anything.
  /** @type {Promise<Wire.Status>} */
  const body = response.json().catch(() => ({}));
  const status = await body;
  const reason = status.details?.find((detail) => detail.reason)?.reason ?? (response.status === 401 ? 'UNAUTHENTICATED' : '');
  throw new CallError(reason, status.message ?? `The server answered with HTTP status ${response.status}.`);
}
