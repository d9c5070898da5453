// The parts of a plan in a few words each, for chips and headings.

/** @import { ColumnValue, Figure, Filter, Plan, PlanValue } from '../wire.js' */
import { moment, readable } from '../format.js';
import { same } from './parts.js';
import { periodBetween, unitName } from './periods.js';

/** @type {Record<string, string>} */
export const OPERATORS = {
  OPERATOR_EQUAL: 'is', OPERATOR_LESS: '<', OPERATOR_AT_MOST: '≤', OPERATOR_GREATER: '>', OPERATOR_AT_LEAST: '≥',
};

/** @type {Record<string, string>} */
export const FIGURES = {
  FIGURE_KIND_COUNT: 'count of different',
  FIGURE_KIND_SUM: 'sum of',
  FIGURE_KIND_AVERAGE: 'average of',
  FIGURE_KIND_LEAST: 'least',
  FIGURE_KIND_GREATEST: 'greatest',
};

/** @type {Record<string, string>} */
export const PLACES = { TEXT_PLACE_ANYWHERE: 'contains', TEXT_PLACE_START: 'starts with', TEXT_PLACE_END: 'ends with' };

/** @type {Record<string, string>} */
const SIGNS = { OPERATION_ADD: '+', OPERATION_SUBTRACT: '−', OPERATION_MULTIPLY: '×' };

/**
 * @param {Plan} plan
 * @param {PlanValue} value
 * @returns {string}
 */
export function valuePhrase(plan, value) {
  const { column, row, period, arithmetic, figure, plan: nested } = value;
  if (column) {
    return columnPhrase(plan, column);
  }
  if (period) {
    return `${unitName(period.unit)} of ${columnPhrase(plan, period.column)}`;
  }
  if (arithmetic) {
    return `${valuePhrase(plan, arithmetic.left)} ${SIGNS[arithmetic.operation]} ${valuePhrase(plan, arithmetic.right)}`;
  }
  if (figure) {
    return figurePhrase(plan, figure);
  }
  if (nested) {
    return `the ${nested.answer.shown?.map((output) => valuePhrase(nested, output.value)).join()}`;
  }
  return row === undefined
    ? value.number ?? (value.moment ? moment(value.moment) : `“${value.text}”`)
    : readable(plan.nodes[row].table);
}

/**
 * @param {Plan} plan
 * @param {Filter} filter
 * @returns {string}
 */
export function filterPhrase(plan, filter, isNegated = false) {
  const { words, compare, isNull, textPart, among, not } = filter;
  const is = isNegated ? 'is not' : 'is';
  if (not) {
    return filterPhrase(plan, not, !isNegated);
  }
  if (words) {
    const verb = words.whole ? is : isNegated ? 'does not have' : 'has';
    return `${columnPhrase(plan, words.column)} ${verb} “${words.terms.join(' ')}”`;
  }
  if (compare) {
    const relation = compare.operator === 'OPERATOR_EQUAL' ? is : `${isNegated ? 'is not ' : ''}${OPERATORS[compare.operator]}`;
    return `${valuePhrase(plan, compare.left)} ${relation} ${valuePhrase(plan, compare.right)}`;
  }
  if (isNull) {
    return `${columnPhrase(plan, isNull)} ${is} empty`;
  }
  if (among) {
    return `${valuePhrase(plan, among.value)} ${is} among ${planPhrase(among.plan)}`;
  }
  const tests = (filter.any ?? filter.all)?.of ?? [];
  const parts = tests.map((test) => filterPhrase(plan, test));

  // A range or a choice names its column once.
  const tested = tests[0] && testedBy(tests[0]);
  const subject = tested ? `${valuePhrase(plan, tested)} ` : '';
  const isShared = tests.every((test) => same(testedBy(test), testedBy(tests[0])));
  const period = filter.all && isShared && periodOf(tests);
  if (period) {
    // A column called ordered_on gives "ordered in 2024".
    return `${subject.replace(/ (on|at) $/, ' ')}${isNegated ? 'not ' : ''}${period}`;
  }
  const shortened = parts.map((part, at) => (at > 0 && isShared ? part.slice(subject.length) : part));
  const phrase = textPart
    ? `${columnPhrase(plan, textPart.column)} ${PLACES[textPart.place ?? ''] ?? 'contains'} “${textPart.text}”`
    : shortened.join(filter.any ? ' or ' : ' and ');
  return isNegated ? `not (${phrase})` : phrase;
}

/** @param {Filter[]} bounds */
function periodOf(bounds) {
  const [low, high] = bounds.map(({ compare }) => compare);
  const isRange = bounds.length === 2 && low?.operator === 'OPERATOR_AT_LEAST' && high?.operator === 'OPERATOR_LESS';
  return isRange && low.right.moment && high.right.moment && periodBetween(low.right.moment, high.right.moment);
}

/** @param {Filter} filter */
function testedBy({ compare, words }) {
  return compare?.left ?? (words && { column: words.column });
}

/** @param {Plan} plan */
function planPhrase(plan) {
  const conditions = plan.nodes.flatMap(({ filter }) => (filter ? filterPhrase(plan, filter) : []));
  const { groupFilter, order = [], limit } = plan.answer;
  const tests = conditions.concat(groupFilter ? filterPhrase(plan, groupFilter) : []);
  const tables = plan.nodes.map(({ table }) => readable(table)).join(' · ');
  const kept = limit ? `, the first ${limit} by ${valuePhrase(plan, order[0].value)}` : '';
  return `those of ${tables}${tests.length > 0 ? ` where ${tests.join(' and ')}` : ''}${kept}`;
}

/**
 * @param {Plan} plan
 * @param {Figure} figure
 */
function figurePhrase(plan, { kind, node, of }) {
  return of ? `${FIGURES[kind]} ${valuePhrase(plan, of)}` : `count of ${readable(plan.nodes[node].table)} rows`;
}

/**
 * A column says whose it is only where the plan has several tables.
 * @param {Plan} plan
 * @param {ColumnValue} column
 */
function columnPhrase(plan, { node, name }) {
  const [table, own] = [readable(plan.nodes[node].table), readable(name)];
  return plan.nodes.length > 1 && !own.startsWith(table) ? `${table} ${own}` : own;
}
