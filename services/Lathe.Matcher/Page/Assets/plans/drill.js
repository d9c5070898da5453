// The plans that lead on from an answer: the rows behind a figure, one record, and the rows related to it.

/** @import { Column, ColumnValue, Figure, Filter, Plan, PlanValue } from '../wire.js' */
import { kindOf } from '../catalog.js';
import { periodRange } from './periods.js';
import { conjuncts, nodesIn, stepsFrom, withFilters, withoutNodes } from './parts.js';

/**
 * The rows that a figure was computed from, each once, with the largest measure first.
 * @param {Plan} plan
 * @param {Figure} figure
 * @param {Filter[]} [narrowing] What singles out one group.
 * @returns {Plan}
 */
export function rowsBehind(plan, figure, narrowing = []) {
  const narrowed = narrowing.reduce((so, filter) => {
    const [node] = nodesIn(filter);
    return withFilters(so, node, [...conjuncts(so.nodes[node].filter), filter]);
  }, plan);

  // An optional branch filters nothing, unless it holds the figure's rows or the group.
  const needed = [figure.node, ...nodesIn(narrowing)];
  const idle = stepsFrom(plan, plan.answer.subject)
    .filter(({ join }) => join.kind === 'JOIN_KIND_OPTIONAL')
    .map((step) => [step.node, ...stepsFrom(plan, step.node, step).map(({ node }) => node)])
    .filter((branch) => !branch.some((node) => needed.includes(node)));
  const order = figure.of ? [{ value: figure.of, descending: figure.kind !== 'FIGURE_KIND_LEAST' }] : [];
  return withoutNodes({
    nodes: narrowed.nodes,
    joins: plan.joins?.map((join) => (join.kind === 'JOIN_KIND_NOT_EXISTS' ? join : { ...join, kind: 'JOIN_KIND_EXISTS' })),
    answer: { subject: figure.node, order },
  }, [...new Set(idle.flat())]);
}

/**
 * The conditions under which a value is what a cell shows.
 * @param {PlanValue} value A column or a period.
 * @param {string | undefined} text
 * @param {Column | undefined} column
 * @returns {Filter[]}
 */
export function equalTo(value, text, column) {
  const tested = /** @type {ColumnValue} */ (value.period?.column ?? value.column);
  const compare = (/** @type {string} */ operator, /** @type {PlanValue} */ right) =>
    ({ compare: { left: { column: tested }, operator, right } });
  if (!text) {
    return [{ isNull: tested }];
  }
  if (value.period) {
    const [start, end] = periodRange(text, value.period.unit);
    return [compare('OPERATOR_AT_LEAST', { moment: start }), compare('OPERATOR_LESS', { moment: end })];
  }
  return [compare('OPERATOR_EQUAL', literal(text, column))];
}

/**
 * @param {string} text
 * @param {Column | undefined} column
 * @returns {PlanValue}
 */
function literal(text, column) {
  switch (kindOf(column)) {
    case 'number':
      return { number: text };
    case 'flag':
      return { number: /^[t1]/i.test(text) ? '1' : '0' };
    case 'moment':
      return { moment: text.slice(0, 19).replace(' ', 'T') };
    default:
      // SQLite lets a column have no type, and then its values decide.
      return !column?.type && /^-?\d+$/.test(text) ? { number: text } : { text };
  }
}
