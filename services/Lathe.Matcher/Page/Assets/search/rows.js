// A reading's answer: "None", its figures, or its rows a page at a time, with a chart if they are groups.

/** @import { Catalog } from '../catalog.js' */
/** @import { Interpretation, RowPage } from '../wire.js' */
import { getRows } from '../api.js';
import { html } from '../dom.js';
import { axesOf, chart } from '../explore/chart.js';
import { Leads } from '../explore/leads.js';
import { RowTable } from '../explore/table.js';
import { formatsOf } from '../explore/values.js';
import { count, number, readable } from '../format.js';
import { icon } from '../icons.js';
import { caution, messageOf } from '../notices.js';
import { isNone } from './doubts.js';

const PAGE_SIZE = 25;
/** A line that stopped after the first page would hide the latest periods. */
const PERIODS = 400;

/** @param {Interpretation} interpretation */
export function rowTotal(interpretation) {
  const { rowCount, rowCountIsLowerBound } = interpretation;
  if (Number(rowCount ?? 0) === 0) {
    return isNone(interpretation) ? 'none' : 'not counted';
  }
  return `${rowCountIsLowerBound ? 'at least ' : ''}${count(rowCount, 'row')}`;
}

/**
 * The answer in a word or two: its figures, or how many rows it has.
 * @param {Interpretation} interpretation
 * @param {Catalog} catalog
 */
export function gist(interpretation, catalog) {
  const formats = formatsOf(interpretation, catalog);
  const cells = isFigures(interpretation) ? interpretation.rows?.[0].cells : undefined;
  return cells?.map(({ text }, position) => (text ? formats[position](text) : 'none')).join(' · ') ?? rowTotal(interpretation);
}

/**
 * @param {Interpretation} interpretation
 * @param {Catalog} catalog
 */
export function rowsPanel(interpretation, catalog) {
  const { rowsUnavailable } = interpretation;
  if (isNone(interpretation)) {
    return html('div', { class: 'headline' },
      html('p', {}, html('strong', {}, 'None'), html('span', {}, `Nothing in ${catalog.source} fits this reading.`)));
  }
  if (rowsUnavailable) {
    return caution('The rows cannot be read just now, but the reading and its SQL hold. ', rowsUnavailable.message);
  }
  return isFigures(interpretation) ? figures(interpretation, catalog) : pagedRows(interpretation, catalog);
}

/** @param {Interpretation} interpretation */
function isFigures({ columns = [], rows = [], plan }) {
  return rows.length === 1 && !plan.answer.groups?.length && columns.every(({ figure }) => figure);
}

/**
 * @param {Interpretation} interpretation
 * @param {Catalog} catalog
 */
function figures(interpretation, catalog) {
  const { columns = [], rows: [row] = [] } = interpretation;
  const [formats, leads] = [formatsOf(interpretation, catalog), new Leads(interpretation, catalog)];
  return html('div', { class: 'headline' }, (row.cells ?? []).map(({ text }, position) => {
    const lead = leads.ofColumn[position];
    return html('p', {},
      html('strong', {}, text === undefined ? 'None' : formats[position](text)),
      html('span', {}, readable(columns[position].label)),
      lead && html('a', { href: leads.linkAtHand(lead, row) }, 'Show the rows behind it', icon('arrow')));
  }));
}

/**
 * @param {Interpretation} interpretation
 * @param {Catalog} catalog
 */
function pagedRows(interpretation, catalog) {
  const table = new RowTable(interpretation, catalog, 'Rows');
  const axes = axesOf(interpretation, table.telling);
  const drawing = axes && chart(interpretation, axes, table.formats, (position) => table.follow(position));
  const progress = html('p', { role: 'status', tabindex: -1 });
  const more = html('button', { class: 'button', type: 'button', click: () => loadMore(PAGE_SIZE) }, 'More rows');
  let pageToken = '';
  let dropped = 0;

  /** @param {RowPage} page */
  function append({ rows = [], nextPageToken = '', droppedRows = 0, truncated }) {
    table.append(rows);
    drawing?.show(table.rows);
    pageToken = nextPageToken;
    dropped += droppedRows;
    progress.textContent = [
      `${number(table.rows.length)} of ${rowTotal(interpretation)}`,
      dropped > 0 && `${count(dropped, 'row')} changed since indexing and no longer ${dropped === 1 ? 'matches' : 'match'}`,
      truncated && 'the SQL returns the rest',
    ].filter(Boolean).join(' · ');
    if (!pageToken && document.activeElement === more) {
      progress.focus();
    }
    more.hidden = !pageToken;
  }

  /** @param {number} rows */
  async function loadMore(rows) {
    if (more.ariaDisabled === 'true') {
      return;
    }
    more.ariaDisabled = 'true';
    try {
      append(await getRows({ source: catalog.source, pageToken, rows }));
      table.trouble.replaceChildren();
    } catch (error) {
      table.trouble.replaceChildren(caution(messageOf(error)));
    }
    more.ariaDisabled = null;
  }

  append(interpretation);
  if (axes?.unit && pageToken) {
    void loadMore(PERIODS);
  }
  return html('div', { class: 'rows' },
    drawing ? html('div', { class: axes.unit ? 'charted periods' : 'charted' }, drawing.element, table.element) : table.element,
    table.trouble,
    html('div', { class: 'paging' }, progress, more));
}
