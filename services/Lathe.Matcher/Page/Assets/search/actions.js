// Ways to take a reading out of the page. Each reports in `outcome` what the user should know.

/** @import { Interpretation } from '../wire.js' */
import { getRows } from '../api.js';
import { announce, html } from '../dom.js';
import { count, number } from '../format.js';
import { icon } from '../icons.js';
import { caution, messageOf } from '../notices.js';
import { csvLine } from './csv.js';

const EXPORT_PAGE_SIZE = 1000;
const CONFIRM_MS = 1500;

/**
 * @param {string} sql
 * @param {HTMLElement} outcome
 */
export function copyButton(sql, outcome) {
  const caption = html('span', {}, 'Copy SQL');
  async function copy() {
    try {
      await navigator.clipboard.writeText(sql);
      caption.textContent = 'Copied';
      announce('SQL copied');
      setTimeout(() => (caption.textContent = 'Copy SQL'), CONFIRM_MS);
    } catch {
      outcome.replaceChildren(caution('This browser does not let the page copy. Select the text under “SQL” instead.'));
    }
  }
  return html('button', { class: 'button quiet', type: 'button', click: copy }, icon('copy'), caption);
}

/**
 * @param {Interpretation} interpretation
 * @param {{ source: string, query: string }} request
 * @param {HTMLElement} outcome
 */
export function exportButton(interpretation, { source, query }, outcome) {
  const caption = html('span', {}, 'Export CSV');
  const button = html('button', { class: 'button quiet', type: 'button', click: save }, icon('download'), caption);
  async function save() {
    if (button.ariaDisabled === 'true') {
      return;
    }
    button.ariaDisabled = 'true';
    try {
      const { lines, gaps } = await readAll(interpretation, source, (rows) => (caption.textContent = `${number(rows)}…`));
      download(lines, query.match(/[\p{L}\p{N}]+/gu)?.slice(0, 8).join('-') ?? 'rows');
      outcome.replaceChildren(...gaps.map((gap) => caution(gap)));
    } catch (error) {
      outcome.replaceChildren(caution('Nothing was exported. ', messageOf(error)));
    }
    caption.textContent = 'Export CSV';
    button.ariaDisabled = null;
  }
  return Boolean(interpretation.firstPageToken) && button;
}

/**
 * @param {Interpretation} interpretation
 * @param {string} source
 * @param {(rows: number) => void} progress
 */
async function readAll({ columns = [], firstPageToken }, source, progress) {
  const lines = [csvLine(columns.map((column) => column.label))];
  let [dropped, cutCells, cutShort] = [0, 0, false];
  for (let pageToken = firstPageToken; pageToken;) {
    const page = await getRows({ source, pageToken, rows: EXPORT_PAGE_SIZE });
    for (const { cells = [] } of page.rows ?? []) {
      lines.push(csvLine(cells.map((cell) => cell.text)));
      cutCells += cells.filter((cell) => cell.truncated).length;
    }
    dropped += page.droppedRows ?? 0;
    cutShort = page.truncated ?? false;
    pageToken = page.nextPageToken;
    progress(lines.length - 1);
  }
  const gaps = [
    cutShort && `The file holds only the first ${count(lines.length - 1, 'row')}. The SQL returns them all.`,
    dropped > 0 && `The file leaves out ${count(dropped, 'row')} that changed since indexing.`,
    cutCells > 0 && `The file has only the start of ${count(cutCells, 'very long cell')}.`,
  ];
  return { lines, gaps: gaps.filter(Boolean) };
}

/**
 * @param {string[]} lines
 * @param {string} name
 */
function download(lines, name) {
  // Without a byte-order mark, Excel does not read the file as UTF-8.
  const href = URL.createObjectURL(new Blob(['\uFEFF', ...lines], { type: 'text/csv' }));
  html('a', { href, download: `${name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
