// What the page says when it has no answer to show, or a doubt about one.

/** @import { Child } from './dom.js' */
/** @import { IconName } from './icons.js' */
import { refresh } from './address.js';
import { CallError } from './api.js';
import { announce, html } from './dom.js';
import { icon } from './icons.js';
import { askForKey } from './key.js';

/** @typedef {{ title: string, remedy?: 'wait' | 'retry' | 'key' }} Advice */

/** @type {Record<string, Advice>} */
const ADVICE = {
  INDEX_NOT_READY: { title: 'Still indexing', remedy: 'wait' },
  NO_SOURCES: { title: 'Nothing to search yet', remedy: 'wait' },
  INDEX_DAMAGED: { title: 'The index is being repaired', remedy: 'wait' },
  SCHEMA_CHANGED: { title: 'The database has changed shape', remedy: 'wait' },
  INDEX_FAILED: { title: 'This source could not be indexed', remedy: 'retry' },
  UNREACHABLE: { title: 'Lathe cannot be reached', remedy: 'retry' },
  TOO_MANY_REQUESTS: { title: 'Lathe is busy', remedy: 'retry' },
  TIME_LIMIT: { title: 'That took too long', remedy: 'retry' },
  UNAUTHENTICATED: { title: 'A key is needed', remedy: 'key' },
  PERMISSION_DENIED: { title: 'Your key does not allow this', remedy: 'key' },
  SOURCE_NOT_FOUND: { title: 'No such source' },
  QUERY_TOO_LONG: { title: 'That query is too long' },
  TOO_MANY_WORDS: { title: 'That query has too many words' },
  INVALID_REQUEST: { title: 'That cannot be searched for' },
};

/**
 * @param {unknown} error
 * @returns {Advice}
 */
export function adviceFor(error) {
  return (error instanceof CallError && ADVICE[error.reason]) || { title: 'Lathe could not answer', remedy: 'retry' };
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {unknown} error */
export function problem(error) {
  const { title, remedy } = adviceFor(error);
  const explanation = html('p', {}, messageOf(error));
  switch (remedy) {
    case 'wait':
      return emptyState('wait', title, explanation, html('p', {}, 'This page will carry on by itself.'));
    case 'key':
      return emptyState('key', title, explanation, button('Enter a key', () => askForKey({ refused: false })));
    default:
      return emptyState('alert', title, explanation, remedy === 'retry' && button('Try again', refresh));
  }
}

/**
 * @param {IconName} symbol
 * @param {string} title
 * @param {(Child | Child[])[]} content
 */
export function emptyState(symbol, title, ...content) {
  announce(title);
  return html('section', { class: 'empty' }, html('div', { class: 'emblem' }, icon(symbol)), html('h2', {}, title), ...content);
}

/** @param {Child[]} content */
export function caution(...content) {
  return html('p', { class: 'caution' }, icon('alert'), html('span', {}, content));
}

/**
 * @param {string} text
 * @param {() => void} click
 */
function button(text, click) {
  return html('button', { class: 'button', type: 'button', click }, text);
}
