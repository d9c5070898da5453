// One table with its columns, between the tables that refer to it and those that it refers to.

/** @import { Column } from '../wire.js' */
/** @import { Key, Vertex } from './graph.js' */
import { linkTo } from '../address.js';
import { html } from '../dom.js';
import { count } from '../format.js';
import { icon } from '../icons.js';
import { originOf } from './graph.js';

const SHOWN_AT_FIRST = 10;

/** @param {Vertex} vertex */
export function focusOn(vertex) {
  const { name, table, incoming, outgoing, skipped } = vertex;
  return html('div', { class: 'focus' },
    html('a', { class: 'button quiet', href: linkTo({ table: '' }) }, icon('back'), 'All tables'),
    html('div', { class: 'neighbourhood' },
      html('section', { class: 'centre' },
        html('header', {},
          html('h2', { tabindex: -1 }, icon('table'), name),
          html('small', {}, count(table.rowCount, 'row')),
          Boolean(table.comment) && html('p', {}, table.comment)),
        html('ul', { 'aria-label': 'Columns' },
          (table.columns ?? []).map((column) => columnEntry(column, table.key ?? [])),
          skipped.map(({ column, reason }) =>
            html('li', {}, html('s', {}, column), html('small', {}, 'skipped'), html('p', {}, reason))))),
      side('incoming', 'Referred to by', incoming, (key) => key.from),
      side('outgoing', 'Refers to', outgoing, (key) => key.to)));
}

/**
 * @param {Column} column
 * @param {string[]} key
 */
function columnEntry({ name, type, searchable, comment }, key) {
  return html('li', {},
    html('span', { class: searchable && 'searchable' }, name),
    key.includes(name) && html('span', { role: 'img', 'aria-label': 'key', title: 'Key' }, icon('key')),
    searchable && html('span', { role: 'img', 'aria-label': 'searchable', title: 'Searchable' }, icon('search')),
    html('small', {}, type),
    Boolean(comment) && html('p', {}, comment));
}

/**
 * @param {'incoming' | 'outgoing'} direction
 * @param {string} title
 * @param {Key[]} keys
 * @param {(key: Key) => Vertex} farEnd
 */
function side(direction, title, keys, farEnd) {
  const entries = keys.toSorted((a, b) => farEnd(a).name.localeCompare(farEnd(b).name, 'en')).map((key) =>
    html('li', { class: Boolean(originOf(key)) && 'undeclared' },
      html('a', { href: linkTo({ table: farEnd(key).name }) },
        html('b', {}, farEnd(key).name), ' ',
        html('small', {}, `by ${key.columns.join(', ')} `, Boolean(originOf(key)) && html('em', {}, originOf(key))))));
  const list = html('ul', {}, entries.slice(0, SHOWN_AT_FIRST));
  const more = html('button', { class: 'button', type: 'button', click: showAll }, `Show all ${keys.length}`);
  function showAll() {
    list.replaceChildren(...entries);
    more.remove();
    entries[SHOWN_AT_FIRST]?.querySelector('a')?.focus();
  }
  return html('section', { class: `side ${direction}` },
    html('h3', {}, keys.length > 0 ? title : `${title} none`), keys.length > 0 && list, keys.length > SHOWN_AT_FIRST && more);
}
