// What the index holds, and what the Indexer guessed or left out.

/** @import { Child } from '../dom.js' */
/** @import { Definition, Skipped, Source } from '../wire.js' */
/** @import { Key, Vertex } from './graph.js' */
import { linkTo } from '../address.js';
import { html } from '../dom.js';
import { age, bytes, number } from '../format.js';
import { originOf } from './graph.js';

/**
 * @param {Source} source
 * @param {Key[]} keys
 */
export function figures({ tableCount, rowCount, indexBytes, builtAt }, keys) {
  const figure = (/** @type {string} */ name, /** @type {Child} */ value) =>
    html('div', {}, html('dt', {}, name), html('dd', {}, value));
  return html('dl', { class: 'figures' },
    figure('Tables', number(tableCount)),
    figure('Foreign keys', number(keys.length)),
    figure('Rows', number(rowCount)),
    figure('Index size', bytes(indexBytes)),
    builtAt && figure('Indexed', html('time', { datetime: builtAt, title: new Date(builtAt).toLocaleString() }, age(builtAt))));
}

/**
 * @param {Key[]} keys
 * @param {Skipped[]} skipped
 * @param {Definition[]} definitions
 */
export function decisions(keys, skipped, definitions) {
  const link = (/** @type {Vertex} */ { name }) => html('a', { href: linkTo({ table: name }) }, name);
  return html('div', { class: 'decisions' },
    listing('Inferred and configured keys', 'The database declares every key that Lathe uses.', keys.filter(originOf).map((key) =>
      [html('span', {}, link(key.from), ` (${key.columns.join(', ')}) → `, link(key.to)), html('small', {}, originOf(key))])),
    listing('Skipped', 'Nothing was left out of the index.', skipped.map(({ schema, table, column, reason }) =>
      [html('span', {}, [schema, table, column].filter(Boolean).join('.')), html('small', {}, reason)])),
    definitions.length > 0 && listing('Defined phrases', '', definitions.map(({ phrase, question }) =>
      [html('span', {}, phrase), html('small', {}, question || 'A plan')])));
}

/**
 * @param {string} title
 * @param {string} none
 * @param {Child[][]} entries
 */
function listing(title, none, entries) {
  return html('section', { class: 'panel' },
    html('h2', {}, title, ' ', html('small', {}, number(entries.length))),
    entries.length > 0 ? html('ul', { class: 'listing' }, entries.map((entry) => html('li', {}, entry))) : html('p', {}, none));
}
