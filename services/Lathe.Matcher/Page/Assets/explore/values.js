// The cells of an answer as people read them. An export and the SQL keep them as the database wrote them.

/** @import { Catalog } from '../catalog.js' */
/** @import { Interpretation } from '../wire.js' */
import { kindOf } from '../catalog.js';
import { average, decimal, moment, readable } from '../format.js';
import { same } from '../plans/parts.js';
import { periodName, periodNumber } from '../plans/periods.js';

const NOT_A_QUANTITY = /\b(id|code|zip|postcode|number|no|phone|year|port|serial)\b/;

/**
 * For each column, what turns a cell's text into what is shown.
 * @param {Interpretation} interpretation
 * @param {Catalog} catalog
 * @returns {((text: string) => string)[]}
 */
export function formatsOf({ plan, columns = [], rows = [] }, catalog) {
  return (plan.answer.shown ?? []).map(({ value: { column, figure, period } }, position) => {
    if (period) {
      return (text) => periodName(periodNumber(text, period.unit), period.unit);
    }

    // SQLite drops the zeros at the end of an amount, and then a column's points would not line up.
    const places = Math.max(0, ...rows.map(({ cells = [] }) => /\.(\d\d?)$/.exec(cells[position].text ?? '')?.[1].length ?? 0));
    const quantity = (/** @type {string} */ text) => decimal(text, places);
    const isAsStored = figure?.kind === 'FIGURE_KIND_LEAST' || figure?.kind === 'FIGURE_KIND_GREATEST';
    const stored = isAsStored ? figure.of?.column : column;
    if (!stored) {
      return figure?.kind === 'FIGURE_KIND_AVERAGE' ? average : quantity;
    }
    const kind = kindOf(catalog.column(plan, stored));
    if (kind === 'flag') {
      return (text) => (/^[t1]/i.test(text) ? 'Yes' : 'No');
    }
    const isCode = NOT_A_QUANTITY.test(readable(stored.name)) || catalog.isKey(plan.nodes[stored.node], stored.name);
    return kind === 'moment' ? moment : columns[position].numeric && !isCode ? quantity : String;
  });
}

/**
 * The positions of the columns worth showing: a raw key gives way to the name of the row that it refers to.
 * @param {Interpretation} interpretation
 * @param {Catalog} catalog
 */
export function tellingColumns({ plan, rows = [] }, catalog) {
  const shown = (plan.answer.shown ?? []).map(({ value }) => value.column);
  const explained = shown.flatMap((column) =>
    (column && catalog.keyOf(plan, column)?.fromColumns.map((name) => ({ node: column.node, name }))) ?? []);
  const isMarked = (/** @type {number} */ position) => rows.some(({ cells = [] }) => cells[position].highlights?.length);
  return [...shown.keys()].filter((position) => isMarked(position) || !explained.some((key) => same(key, shown[position])));
}
