// Where the rows and cells of an answer lead: a figure to the rows behind it, and a row or a name to its record.

/** @import { Catalog, TableName } from '../catalog.js' */
/** @import { Figure, Interpretation, PlanValue, Row, RowPage } from '../wire.js' */
import { linkToPlan, linkToRecord } from '../address.js';
import { getRows, run } from '../api.js';
import { equalTo, rowsBehind } from '../plans/drill.js';
import { columnOf, figuresOf, isGrouped, same, withAnswer } from '../plans/parts.js';

const MOST_ROWS = 1000;

/**
 * @typedef {object} Lead
 * @property {string} label
 * @property {PlanValue[]} needs The values of the row that its link is made from.
 * @property {(texts: (string | undefined)[]) => string} link
 */

export class Leads {
  #plan;
  #catalog;

  /**
   * @param {Interpretation} interpretation
   * @param {Catalog} catalog
   */
  constructor({ plan }, catalog) {
    this.#plan = plan;
    this.#catalog = catalog;
    const { subject, shown = [] } = plan.answer;
    const figures = figuresOf(plan);
    const count = { kind: 'FIGURE_KIND_COUNT', node: subject };
    this.ofRow = isGrouped(plan) ? this.#toRows(figures[0] ?? count) : this.#toRecord(subject);

    // Of the columns that name one row, such as a first and a last name, only the first is a link.
    const owners = shown.map(({ value: { column } }) => column && `${column.node} ${column.via ?? ''}`);
    this.ofColumn = shown.map(({ value: { column, figure } }, position) => {
      if (!column || owners.indexOf(owners[position]) < position) {
        return figure && this.#toRows(figure);
      }
      const key = catalog.keyOf(plan, column);
      if (key) {
        const needs = key.fromColumns.map((name) => columnOf(column.node, name));
        return record({ schema: key.toSchema, table: key.toTable }, key.toColumns, needs);
      }
      const isOneRow = !isGrouped(plan) || plan.answer.groups?.some(({ row }) => row === column.node);
      return isOneRow ? this.#toRecord(column.node) : undefined;
    });
  }

  /**
   * The link, if it can be made from the row's own cells, with no further request.
   * @param {Lead} lead
   * @param {Row} row
   */
  linkAtHand({ needs, link }, { cells = [] }) {
    const places = needs.map((need) => this.#plan.answer.shown?.findIndex(({ value }) => same(value, need)) ?? -1);
    return places.includes(-1) ? undefined : link(places.map((place) => cells[place].text));
  }

  /**
   * An answer seldom shows its rows' keys. This runs it again with them, and finds the same row by what it shows.
   * @param {Lead} lead
   * @param {Row[]} rows The rows on the page.
   * @param {number} position
   */
  async link(lead, rows, position) {
    const atHand = this.linkAtHand(lead, rows[position]);
    if (atHand) {
      return atHand;
    }
    const { source } = this.#catalog;
    const { shown = [] } = this.#plan.answer;
    const textsOf = (/** @type {Row} */ { cells = [] }) => cells.map(({ text }) => text);
    const isAlike = (/** @type {Row} */ row) => same(textsOf(row).slice(0, shown.length), textsOf(rows[position]));
    const twinsBefore = rows.slice(0, position).filter(isAlike).length;

    const plan = withAnswer(this.#plan, { shown: [...shown, ...lead.needs.map((value) => ({ value }))] });
    /** @type {RowPage} */
    let page = await run({ source, plan, rows: Math.min(rows.length, MOST_ROWS) });
    const alike = (page.rows ?? []).filter(isAlike);
    for (let read = 0; alike.length <= twinsBefore && page.nextPageToken && read < rows.length; read += MOST_ROWS) {
      page = await getRows({ source, pageToken: page.nextPageToken, rows: MOST_ROWS });
      alike.push(...(page.rows ?? []).filter(isAlike));
    }
    if (alike.length <= twinsBefore) {
      throw new Error('This row was not found again. It may have changed: reload the page.');
    }
    return lead.link(textsOf(alike[twinsBefore]).slice(shown.length));
  }

  /** @param {number} node */
  #toRecord(node) {
    const key = this.#keyOf(node);
    return key.length > 0 ? record(this.#plan.nodes[node], key, key.map((name) => columnOf(node, name))) : undefined;
  }

  /**
   * @param {Figure} figure
   * @returns {Lead | undefined}
   */
  #toRows(figure) {
    const plan = this.#plan;
    const { groups = [], shown = [] } = plan.answer;
    const isOfGroupRow = (/** @type {PlanValue} */ { column }) => column?.via || groups.some(({ row }) => row === column?.node);
    const beside = shown.map(({ value }) => value).filter((value) => (value.period || value.column) && !isOfGroupRow(value));
    const parts = [...groups, ...beside.filter((value) => !groups.some((group) => same(group, value)))]
      .map((group) =>
        (group.row === undefined ? [group] : this.#keyOf(group.row).map((name) => columnOf(Number(group.row), name))));
    const needs = parts.flat();
    if (parts.some((part) => part.length === 0) || needs.some(({ column, period }) => !column && !period)) {
      return undefined;
    }
    return {
      label: 'Show the rows behind',
      needs,
      link: (texts) => linkToPlan(rowsBehind(plan, figure, needs.flatMap((value, position) =>
        equalTo(value, texts[position], value.column && this.#catalog.column(plan, value.column))))),
    };
  }

  /** @param {number} node */
  #keyOf(node) {
    return this.#catalog.table(this.#plan.nodes[node])?.key ?? [];
  }
}

/**
 * @param {TableName} name
 * @param {string[]} columns
 * @param {PlanValue[]} needs
 * @returns {Lead}
 */
function record({ schema, table }, columns, needs) {
  const link = (/** @type {(string | undefined)[]} */ texts) =>
    linkToRecord({ schema, table, key: Object.fromEntries(columns.map((name, position) => [name, texts[position] ?? ''])) });
  return { label: 'Open', needs, link };
}
