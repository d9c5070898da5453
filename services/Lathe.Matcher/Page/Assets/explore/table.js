// An answer's rows as a table whose headings sort and whose rows lead on.

/** @import { Catalog } from '../catalog.js' */
/** @import { Cell, Interpretation, Row } from '../wire.js' */
/** @import { Child } from '../dom.js' */
/** @import { Lead } from './leads.js' */
import { go, linkToPlan } from '../address.js';
import { roleOf } from '../catalog.js';
import { html, scroller } from '../dom.js';
import { readable } from '../format.js';
import { icon } from '../icons.js';
import { caution, messageOf } from '../notices.js';
import { sortedBy } from '../plans/edits.js';
import { same } from '../plans/parts.js';
import { cellContent, isProse } from '../search/cell.js';
import { huesOf } from '../search/words.js';
import { Leads } from './leads.js';
import { formatsOf, tellingColumns } from './values.js';

export class RowTable {
  /** @type {Row[]} */
  rows = [];
  trouble = html('div', { role: 'alert' });
  #body = html('tbody');
  #leads;
  #styles;

  /**
   * @param {Interpretation} interpretation
   * @param {Catalog} catalog
   * @param {string} label
   * @param {number[]} [telling] The columns to show.
   */
  constructor(interpretation, catalog, label, telling = tellingColumns(interpretation, catalog)) {
    const { columns = [], network } = interpretation;
    const hues = huesOf(network);
    this.telling = telling;
    this.formats = formatsOf(interpretation, catalog);
    this.#leads = new Leads(interpretation, catalog);
    this.#styles = columns.map(({ numeric, matched, node }) =>
      ({ class: numeric && 'numeric', 'data-hue': matched && hues[node] }));
    const headings = telling.map((position) => heading(interpretation, position, catalog, this.#styles[position]));
    const last = this.#leads.ofRow && html('th', { scope: 'col', class: 'onward' }, html('span', { class: 'unseen' }, 'Go on'));
    this.element = scroller(label, html('table', {}, html('thead', {}, html('tr', {}, headings, last)), this.#body));
  }

  /** @param {Row[]} rows */
  append(rows) {
    for (const row of rows) {
      this.#body.append(this.#line(row, this.rows.push(row) - 1));
    }
  }

  /**
   * @param {number} position
   * @param {Lead | undefined} lead
   */
  follow(position, lead = this.#leads.ofRow) {
    if (lead) {
      this.#leads.link(lead, this.rows, position).then(
        (link) => this.element.isConnected && go(link),
        (error) => this.trouble.replaceChildren(caution(messageOf(error))));
    }
  }

  /**
   * @param {Row} row
   * @param {number} position
   */
  #line(row, position) {
    const { cells = [] } = row;
    const { ofRow, ofColumn } = this.#leads;
    const line = html('tr', { class: ofRow && 'leads' },
      this.telling.map((column) => {
        const lead = cells[column].text && !isProse(cells[column]) ? ofColumn[column] : undefined;
        const content = cellContent(formatted(cells[column], this.formats[column]));
        return html('td', this.#styles[column], lead ? this.#control(lead, position, undefined, content) : content);
      }),
      ofRow && html('td', { class: 'onward' },
        this.#control(ofRow, position, `${ofRow.label} row ${position + 1}`, icon('arrow'))));
    line.addEventListener('click', ({ target }) => {
      if (target instanceof Element && !target.closest('a, button') && getSelection()?.isCollapsed) {
        this.follow(position);
      }
    });
    return line;
  }

  /**
   * @param {Lead} lead
   * @param {number} position
   * @param {string | undefined} name
   * @param {Child} content
   */
  #control(lead, position, name, content) {
    const href = this.#leads.linkAtHand(lead, this.rows[position]);
    const attributes = { class: 'lead', 'aria-label': name, title: name };
    return href
      ? html('a', { ...attributes, href }, content)
      : html('button', { ...attributes, type: 'button', click: () => this.follow(position, lead) }, content);
  }
}

/**
 * Highlights are positions in the original text, so a cell that has some is not formatted.
 * @param {Cell} cell
 * @param {(text: string) => string} format
 */
export function formatted(cell, format) {
  return cell.text && !cell.highlights?.length ? { ...cell, text: format(cell.text) } : cell;
}

/**
 * @param {Interpretation} interpretation
 * @param {number} position
 * @param {Catalog} catalog
 * @param {import('../dom.js').Attributes} style
 */
function heading({ plan, columns = [] }, position, catalog, style) {
  const { label, table, column, numeric } = columns[position];
  const { shown = [], order: [first] = [] } = plan.answer;
  const { value } = shown[position];
  const direction = same(first?.value, value) && (first.descending ? 'descending' : 'ascending');
  const sorted = sortedBy(plan, value, direction ? direction === 'ascending' : Boolean(numeric), catalog);
  const key = value.column && catalog.keyOf(plan, value.column);
  const own = value.figure && !value.figure.of ? 'count' : readable(value.column ? column : label);
  const name = [html('small', {}, key ? roleOf(key) : readable(table)), ' ', own, direction && icon('chevron')];
  return html('th', { scope: 'col', title: label, 'aria-sort': direction, ...style },
    sorted ? html('a', { href: linkToPlan(sorted), 'data-place': `sort ${label}` }, name) : name);
}
