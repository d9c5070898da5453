// A reading's rows, a page at a time.

/** @import { Interpretation, ResultColumn, RowPage } from '../wire.js' */
import { getRows } from '../api.js';
import { html, scroller } from '../dom.js';
import { count, number } from '../format.js';
import { caution, messageOf } from '../notices.js';
import { cellContent } from './cell.js';
import { huesOf } from './words.js';

const PAGE_SIZE = 25;

/**
 * @param {Interpretation} interpretation
 * @param {string} source
 * @param {string} total
 */
export function rowsPanel(interpretation, source, total) {
  const { columns = [], network, rowsUnavailable } = interpretation;
  if (rowsUnavailable) {
    return caution('The rows cannot be read just now, but the reading and its SQL hold. ', rowsUnavailable.message);
  }

  const hues = huesOf(network);
  const style = (/** @type {ResultColumn | undefined} */ column) =>
    ({ class: column?.numeric && 'numeric', 'data-hue': column?.matched && hues[column.node] });
  const body = html('tbody');
  const progress = html('p', { role: 'status', tabindex: -1 });
  const trouble = html('div', { role: 'alert' });
  const more = html('button', { class: 'button', type: 'button', click: loadMore }, 'More rows');
  let pageToken = '';
  let dropped = 0;

  /** @param {RowPage} page */
  function append({ rows = [], nextPageToken = '', droppedRows = 0, truncated }) {
    body.append(...rows.map(({ cells = [] }) =>
      html('tr', {}, cells.map((cell, position) => html('td', style(columns[position]), cellContent(cell))))));
    pageToken = nextPageToken;
    dropped += droppedRows;
    progress.textContent = [
      `${number(body.rows.length)} of ${total}`,
      dropped > 0 && `${count(dropped, 'row')} changed since indexing and no longer ${dropped === 1 ? 'matches' : 'match'}`,
      truncated && 'the SQL returns the rest',
    ].filter(Boolean).join(' · ');
    if (!pageToken && document.activeElement === more) {
      progress.focus();
    }
    more.hidden = !pageToken;
  }

  async function loadMore() {
    if (more.ariaDisabled === 'true') {
      return;
    }
    more.ariaDisabled = 'true';
    try {
      append(await getRows({ source, pageToken, rows: PAGE_SIZE }));
      trouble.replaceChildren();
    } catch (error) {
      trouble.replaceChildren(caution(messageOf(error)));
    }
    more.ariaDisabled = null;
  }

  append(interpretation);
  const headings = columns.map((column) => html('th', { scope: 'col', title: column.label, ...style(column) },
    html('small', {}, column.table), ' ', column.column));
  return html('div', { class: 'rows' },
    scroller('Rows', html('table', {}, html('thead', {}, html('tr', {}, headings)), body)),
    trouble,
    html('div', { class: 'paging' }, progress, more));
}
