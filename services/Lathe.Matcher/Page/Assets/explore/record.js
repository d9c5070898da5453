// One row with all its columns, the rows that it refers to, and the rows that refer to it.

/** @import { RecordName } from '../address.js' */
/** @import { Catalog } from '../catalog.js' */
/** @import { ForeignKey, Interpretation, Plan, PlanNode, Table } from '../wire.js' */
import { linkToPlan, linkToRecord } from '../address.js';
import { CallError, run } from '../api.js';
import { roleOf } from '../catalog.js';
import { announce, html } from '../dom.js';
import { readable } from '../format.js';
import { caution, emptyState, messageOf } from '../notices.js';
import { equalTo } from '../plans/drill.js';
import { allOf, columnOf } from '../plans/parts.js';
import { cellContent } from '../search/cell.js';
import { rowTotal } from '../search/rows.js';
import { formatted, RowTable } from './table.js';
import { formatsOf, tellingColumns } from './values.js';

const RELATED_ROWS = 5;
const CALLS_AT_ONCE = 3;
/** A plan may have 400 values, so this leaves some for the filter on the record's key. */
const MOST_COLUMNS = 350;

/**
 * @param {RecordName} name
 * @param {Catalog} catalog
 * @param {AbortSignal} signal
 */
export async function recordView(name, catalog, signal) {
  const table = catalog.table(name);
  if (!table || !(name.key instanceof Object)) {
    throw new CallError('INVALID_REQUEST', `The address names no row of a table in ${catalog.source}.`);
  }
  const columns = (table.columns ?? []).filter(({ masked }) => !masked).slice(0, MOST_COLUMNS);
  const filters = Object.entries(name.key).flatMap(([column, text]) =>
    equalTo(columnOf(0, column), text, columns.find((candidate) => candidate.name === column)));
  const node = { schema: table.schema, table: table.name, filter: allOf(filters) };
  const ask = (/** @type {Plan} */ plan, rows = 1) => run({ source: catalog.source, plan, rows }, signal);
  const [whole, named] = await Promise.all([
    ask({ nodes: [node], answer: { subject: 0, shown: columns.map((column) => ({ value: columnOf(0, column.name) })) } }),
    ask({ nodes: [node], answer: { subject: 0, shown: [{ value: { row: 0 }, matched: true }] } }),
  ]);
  if (!whole.rows?.length) {
    return emptyState('alert', 'This row cannot be shown',
      html('p', {}, whole.rowsUnavailable?.message ?? `It is no longer in ${table.name}, or the index does not have it yet.`));
  }

  const ownName = nameIn(named, Object.keys(name.key));
  const title = ownName || `${readable(table.name)} ${Object.values(name.key).join(', ')}`;
  const { list, parents } = fields(whole, table, catalog);
  const related = html('div', { class: 'related', 'aria-busy': 'true' });
  const work = [
    ...parents.map(({ key, link }) => async () => {
      link.textContent = nameIn(await ask(relatives(node, key, 'to')), []) || link.textContent;
    }),
    ...catalog.keysTo(name)
      .filter((key) => Number(catalog.table({ schema: key.fromSchema, table: key.fromTable })?.rowCount) > 0)
      .map((key) => {
        const place = related.appendChild(html('section', { class: 'panel rows', hidden: true }));
        return async () => showReferrers(place, await ask(relatives(node, key, 'from'), RELATED_ROWS), key, catalog);
      }),
  ];

  // A table can have dozens of keys, so the record is shown at once and its relatives arrive a few at a time.
  const worker = async () => {
    for (let task; !signal.aborted && (task = work.shift());) {
      await task().catch((error) => related.append(caution('Some related rows could not be read. ', messageOf(error))));
    }
  };
  void Promise.all(Array.from({ length: CALLS_AT_ONCE }, worker)).then(() => (related.ariaBusy = 'false'));
  announce(title);
  return html('article', { class: 'record' },
    html('section', { class: 'panel' },
      html('header', {}, html('small', {}, readable(table.name)), html('h2', { class: !ownName && 'unnamed' }, title)),
      list),
    related);
}

/**
 * The rows at one end of a key whose other end is the record.
 * @param {PlanNode} node The record, as node 0.
 * @param {ForeignKey} key
 * @param {'from' | 'to'} end
 * @returns {Plan}
 */
function relatives(node, key, end) {
  const [from, to] = end === 'from' ? [1, 0] : [0, 1];
  return {
    nodes: [node, { schema: key[`${end}Schema`], table: key[`${end}Table`] }],
    joins: [{ from, to, foreignKey: key.name, kind: 'JOIN_KIND_EXISTS' }],
    answer: { subject: 1, shown: [{ value: { row: 1 }, matched: true }] },
  };
}

/**
 * When a plan asks for a row, Lathe shows the columns that name it, and marks them as matched.
 * @param {Interpretation} interpretation
 * @param {string[]} tested The columns that are matched only because the row was found by them.
 */
function nameIn({ columns = [], rows: [{ cells = [] } = {}] = [] }, tested) {
  const naming = cells.filter((_, at) => columns[at].matched && !tested.includes(columns[at].column));
  return naming.map(({ text }) => text).join(' ').trim();
}

/**
 * @param {Interpretation} whole
 * @param {Table} table
 * @param {Catalog} catalog
 */
function fields(whole, table, catalog) {
  const { columns = [], rows: [{ cells = [] }] = [] } = whole;
  const formats = formatsOf(whole, catalog);
  const textOf = (/** @type {string | undefined} */ name) => cells[columns.findIndex(({ column }) => column === name)]?.text;
  const parents = catalog.keysFrom({ schema: table.schema, table: table.name })
    .filter((key) => key.fromColumns.every(textOf) && (!key.typeColumn || textOf(key.typeColumn) === key.typeValue))
    .map((key) => {
      const texts = key.fromColumns.map((name) => textOf(name) ?? '');
      const values = Object.fromEntries(key.toColumns.map((name, at) => [name, texts[at]]));
      const parent = { schema: key.toSchema, table: key.toTable, key: values };
      return { key, link: html('a', { href: linkToRecord(parent) }, `${readable(key.toTable)} ${texts.join(', ')}`) };
    });
  const entries = columns.flatMap(({ column }, at) => {
    const links = parents.filter(({ key }) => key.fromColumns.at(-1) === column).flatMap(({ link }) => [link, ' ']);
    const label = links.length > 0 ? readable(column).replace(/ id$/, '') : readable(column);
    const content = links.length > 0 ? links : cellContent(formatted(cells[at], formats[at]));
    return cells[at].text ? html('div', {}, html('dt', {}, label), html('dd', {}, content)) : [];
  });
  const note = (/** @type {string} */ label, /** @type {string[]} */ names) =>
    names.length > 0 && html('div', { class: 'unfilled' },
      html('dt', {}, label), html('dd', {}, names.map(readable).join(', ')));
  const unread = (table.columns ?? []).filter(({ name }) => !columns.some(({ column }) => column === name));
  const list = html('dl', {}, entries,
    note('Empty', columns.map(({ column }) => column).filter((column) => !textOf(column))),
    note('Not shown', unread.map(({ name }) => name)));
  return { list, parents };
}

/**
 * @param {HTMLElement} place
 * @param {Interpretation} found
 * @param {ForeignKey} key
 * @param {Catalog} catalog
 */
function showReferrers(place, found, key, catalog) {
  const { rows = [], plan, rowsUnavailable } = found;
  const role = roleOf(key);
  const title = readable(key.fromTable) + (readable(key.toTable).includes(role) ? '' : `, by ${role}`);

  // Every row here refers to the record, so the columns that say so tell nothing. Nor do empty ones.
  const all = tellingColumns(found, catalog);
  const telling = all.filter((position) => {
    const column = plan.answer.shown?.[position].value.column;
    const isTheKey = column?.via ? column.via === key.name : key.fromColumns.includes(column?.name ?? '');
    return !isTheKey && rows.some(({ cells = [] }) => cells[position].text);
  });
  const table = new RowTable(found, catalog, title, telling.length > 0 ? telling : all);
  table.append(rows);
  place.append(
    html('header', {}, html('h3', {}, title), html('a', { href: linkToPlan(plan) }, rowTotal(found))),
    rowsUnavailable ? caution(rowsUnavailable.message) : table.element,
    table.trouble);
  place.hidden = rows.length === 0 && !rowsUnavailable;
}
